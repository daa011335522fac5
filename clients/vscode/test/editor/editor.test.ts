// One session, as a writer would have it: each test goes on from the one before.

import assert from "node:assert/strict";
import { appendFileSync, copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { given, Workbench, write } from "./workbench";

const MANUSCRIPT = `# 使用说明

请先按装软件。

我们会一如继往地支持大家。

\`按装\` 写在代码里，不会被标记。
`;

const workbench = new Workbench();
before(() => workbench.start("说明.md", MANUSCRIPT));
after(() => workbench.stop());

const status = (text: string) => workbench.page.locator(".statusbar-item", { hasText: text });
const inBook = (name: string) => path.join(workbench.folder, name);
const problem = (text: string) => workbench.page.locator(".markers-panel .monaco-list-row", { hasText: text });
const notice = (text: string) => workbench.page.locator(".notification-list-item", { hasText: text });

void test("typos get squiggles, and the status bar shows the locale", async () => {
  await workbench.expectSquiggles(2);
  await status("Zhubi zh-CN").waitFor();
  await workbench.expectInLog("/server/zhubi serve");
});

void test("the quick fix mends the typo", async () => {
  if (process.env.ZHUBI_SCREENSHOTS) {
    await workbench.page.keyboard.press("Control+B");
    await workbench.quickFix(5, 7, "改为“一如既往”");
    await workbench.photograph("quick-fix");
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
  await workbench.expectInLog("/server/zhubi serve", 2);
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

void test("the workspace check lists files that are not open, and each finding once", async () => {
  write(inBook(".zhubi-words.txt"), "");
  write(inBook("第一章.md"), "# 第一章\n\n我不知道**自已**该怎么办。\n\n孩子们迫不急待地跑了[出去](a.md)。\n");
  write(inBook("第二章.tex"), "会议定在2025年2月30日。\n");
  await workbench.page.keyboard.press("Control+Shift+E");
  await workbench.page.locator(".tab", { hasText: "说明.md" }).click();
  await workbench.run("Check the Whole Workspace");
  await notice("Files checked: 3.").waitFor();
  if (process.env.ZHUBI_SCREENSHOTS) {
    await notice("Files checked: 3.").hover();
    await notice("Files checked: 3.").locator(".codicon-notifications-clear").click();
  }
  await problem("date/").waitFor();
  await workbench.photograph("workspace");
  // The list does not have this one, so it shows when the server has taken over.
  appendFileSync(inBook("第一章.md"), "\n请先按装软件。\n");
  await problem("迫不急待").dblclick();
  await problem("按装").waitFor();
  assert.equal(await problem("迫不急待").count(), 1);
  await workbench.page.locator(".tab.active .codicon-close").click();
  await workbench.expectInLog("第一章.md");
  await problem("按装").waitFor();
  await workbench.run("Clear the Workspace's Findings");
  await problem("date/").waitFor({ state: "detached" });
  await workbench.page.keyboard.press("Control+J");
});

void test("the proof sheet opens, and is saved", async () => {
  await workbench.run("Open the Proof Sheet", "The whole folder");
  const sheet = workbench.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await sheet.locator("ins", { hasText: "迫不及待" }).waitFor();
  await workbench.page.keyboard.press("Control+B");
  await workbench.photograph("proof-sheet");
  await workbench.page.keyboard.press("Control+B");
  await workbench.page.locator(".editor-actions .codicon-save").click();
  await workbench.acceptPath("Proof Sheet.html");
  const saved = inBook("Proof Sheet.html");
  await workbench.until(() => existsSync(saved) && readFileSync(saved, "utf8").includes("<ins>迫不及待</ins>"));
});

void test("a Word file is proofread from the Explorer", async () => {
  copyFileSync("../../tests/word/files/notice.docx", inBook("通知.docx"));
  await workbench.chooseInExplorer("通知.docx", "Proofread a Word File");
  await workbench.acceptPath("通知-proofread.docx");
  await notice("通知-proofread.docx").waitFor();
  assert.ok(existsSync(inBook("通知-proofread.docx")));
});

void test("the walkthrough opens a sample, whose unsaved text makes a proof sheet", async () => {
  await workbench.run("Get Started");
  await workbench.page.locator(".getting-started-step.expanded .monaco-button", { hasText: "Open a Sample" }).click();
  await workbench.line("请先按装软件。").waitFor();
  await workbench.expectSquiggles(3);
  const picture = workbench.page.locator(".getting-started-media img");
  await workbench.until(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth > 0));
  await workbench.page.locator(".getting-started-step.expanded .step-title").click();
  await workbench.run("Open the Proof Sheet", "This document");
  const sheet = workbench.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await sheet.locator("ins", { hasText: "一如既往" }).waitFor();
});

void test("the workspace's own zhubi outranks the extension's", async () => {
  mkdirSync(inBook(".venv/bin"), { recursive: true });
  symlinkSync(given("ZHUBI_PROGRAM"), inBook(".venv/bin/zhubi"));
  await workbench.run("Restart the Server");
  await workbench.expectInLog("/.venv/bin/zhubi serve");
});
