// One session, as a writer would have it: each test goes on from the one before.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { Workbench, write } from "./workbench";

const MANUSCRIPT = `# 使用说明

请先按装软件。

感谢大家一如继往的支持。

\`按装\` 写在代码里，不会被标记。
`;

const workbench = new Workbench();
before(() => workbench.start("说明.md", MANUSCRIPT));
after(() => workbench.stop());

const status = (text: string) => workbench.page.locator(".statusbar-item", { hasText: text });

void test("typos get squiggles, and the status bar shows the locale", async () => {
  await workbench.expectSquiggles(2);
  await status("Zhubi zh-CN").waitFor();
});

void test("the quick fix mends the typo", async () => {
  if (process.env.ZHUBI_SCREENSHOT) {
    await workbench.page.keyboard.press("Control+B");
    await workbench.quickFix(5, 7, "改为“一如既往”");
    await workbench.page.screenshot({ path: process.env.ZHUBI_SCREENSHOT });
    await workbench.page.keyboard.press("Escape");
  }
  await workbench.applyQuickFix(3, 4, "改为“安装”");
  await workbench.line("请先安装软件。").waitFor();
  await workbench.expectSquiggles(1);
});

void test("a word added to the dictionary clears", async () => {
  await workbench.applyQuickFix(5, 7, "加入项目词典");
  await workbench.expectSquiggles(0);
  assert.equal(readFileSync(path.join(workbench.folder, ".zhubi-words.txt"), "utf8"), "一如继往\n");
});

void test("the status bar switches the locale, which outlasts a restart", async () => {
  await workbench.retry(async () => {
    await status("Zhubi zh-").click();
    await workbench.pick("Hong Kong");
  });
  await status("Zhubi zh-HK").waitFor();
  await workbench.run("Restart the Server");
  await workbench.expectServerStarts(2);
  await status("Zhubi zh-HK").waitFor();
  await workbench.run("Switch This Document's Locale", "From the settings");
  await status("Zhubi zh-CN").waitFor();
});

void test("the document is converted", async () => {
  await workbench.run("Convert", "Taiwan");
  await workbench.line("請先安裝軟體。").waitFor();
  await status("Zhubi zh-TW").waitFor();
});

void test("the dictionary opens", async () => {
  await workbench.run("Open Dictionary", "Project dictionary");
  await workbench.page.locator(".tab.active", { hasText: ".zhubi-words.txt" }).waitFor();
  await workbench.line("一如继往").waitFor();
});

void test("the commit message box gets squiggles, by the project's dictionary", async () => {
  write(path.join(workbench.folder, ".zhubi-words.txt"), "说明书#手册\n");
  await workbench.writeCommitMessage("请先按装软件。再读说明书。");
  await workbench.expectSquiggles(2, ".scm-editor");
  await workbench.writeCommitMessage("请先安装软件。再读手册。");
  await workbench.expectSquiggles(0, ".scm-editor");
});
