// The .vsix in real VS Code, with no Python or zhubi to be found: code-server, shown in headless Chromium.

import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

// Only a failure takes this long; nothing waits for a fixed time.
const PATIENCE_MS = 300_000;
const RETRY_MS = 20_000;
const SETTLING_MS = 5_000; // before a picture, which no test depends on
const SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.fontFamily": "'Noto Sans Mono CJK SC', monospace",
  "editor.fontSize": 18,
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.unicodeHighlight.ambiguousCharacters": false,
  "files.autoSave": "off",
  "telemetry.telemetryLevel": "off",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.startupEditor": "none",
};
// The box is the workbench's own. This stands in for the Git extension, which only asks for one.
const REPOSITORY_EXTENSION = {
  "package.json": JSON.stringify({
    name: "repository",
    publisher: "test",
    version: "1.0.0",
    engines: { vscode: "^1.90.0" },
    main: "main.js",
    activationEvents: ["onStartupFinished"],
  }),
  "main.js": `const { scm, workspace } = require("vscode");
    exports.activate = () => void scm.createSourceControl("git", "Git", workspace.workspaceFolders[0].uri);`,
};

export class Workbench {
  readonly root = mkdtempSync(path.join(tmpdir(), "zhubi-"));
  readonly folder = path.join(this.root, "book");
  page!: Page;
  private server?: ChildProcess;
  private browser?: Browser;

  async start(file: string, text: string): Promise<void> {
    write(path.join(this.folder, file), text);
    write(path.join(this.root, "data/User/settings.json"), JSON.stringify(SETTINGS));
    for (const [name, content] of Object.entries(REPOSITORY_EXTENSION)) {
      write(path.join(this.root, "extensions/test.repository-1.0.0", name), content);
    }
    const origin = await this.startServer();
    this.browser = await chromium.launch({
      executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.browser.newPage({
      viewport: { width: 980, height: 560 },
      deviceScaleFactor: process.env.ZHUBI_SCREENSHOTS ? 1.5 : 1,
      locale: "en-US",
    });
    this.page.setDefaultTimeout(PATIENCE_MS);
    const remote = `vscode-remote://${new URL(origin).host}${path.join(this.folder, file)}`;
    const payload = JSON.stringify([["openFile", remote]]);
    await this.page.goto(`${origin}/?${new URLSearchParams({ folder: this.folder, payload }).toString()}`);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid && this.server.exitCode === null) {
      process.kill(-this.server.pid, "SIGKILL");
    }
    rmSync(this.root, { recursive: true, force: true, maxRetries: 10 });
  }

  line(text: string): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: text });
  }

  async expectSquiggles(count: number, within = ".editor-instance"): Promise<void> {
    const squiggles = this.page.locator(`${within} .squiggly-warning`);
    if (count > 0) {
      await squiggles.nth(count - 1).waitFor({ state: "attached" });
    }
    await squiggles.nth(count).waitFor({ state: "detached" });
  }

  /** Replaces the text of the commit message box. */
  async writeCommitMessage(text: string): Promise<void> {
    await this.retry(async () => {
      await this.press("Control+Shift+G");
      await this.page.locator(".scm-editor .view-lines").click({ timeout: RETRY_MS });
      await this.press("Control+A");
      await this.page.keyboard.insertText(text);
      await this.page.locator(".scm-editor .view-line", { hasText: text }).waitFor({ timeout: RETRY_MS });
    });
  }

  /** Keeps a picture for the manual and the walkthrough, if pictures are wanted. */
  async photograph(name: string): Promise<void> {
    if (process.env.ZHUBI_SCREENSHOTS) {
      await this.page.mouse.move(0, 0);
      await this.page.waitForTimeout(SETTLING_MS);
      await this.page.screenshot({ path: path.join(process.env.ZHUBI_SCREENSHOTS, `vscode-${name}.png`) });
    }
  }

  /** The extension logs each command that it runs. */
  async expectInLog(text: string, count = 1): Promise<void> {
    const logs = path.join(this.root, "data/logs");
    await this.until(() => {
      const names = readdirSync(logs, { recursive: true, encoding: "utf8" });
      const texts = names.filter((n) => n.endsWith("Zhubi.log")).map((n) => readFileSync(path.join(logs, n)));
      return texts.join().split(text).length > count;
    });
  }

  async until(condition: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await condition())) {
      assert.ok(Date.now() < deadline, `never true: ${condition.toString()}`);
      await this.page.waitForTimeout(200);
    }
  }

  /** Takes the name that a dialog for saving offers. */
  async acceptPath(name: string): Promise<void> {
    const input = this.page.locator(".quick-input-box input");
    await this.until(async () => (await input.inputValue()).endsWith(name));
    await this.page.locator(".quick-input-action .monaco-button", { hasText: "OK" }).click();
  }

  async chooseInExplorer(file: string, title: string): Promise<void> {
    await this.retry(async () => {
      await this.page.locator(".explorer-item", { hasText: file }).click({ button: "right", timeout: RETRY_MS });
      const entry = this.page.locator(".monaco-menu .action-item", { hasText: title });
      // The menu ignores the pointer for a moment after it opens.
      await entry.click({ delay: 200, timeout: RETRY_MS });
      await entry.waitFor({ state: "detached", timeout: RETRY_MS });
    });
  }

  /** Opens the quick-fix menu at a word, and returns its entry with this title. */
  async quickFix(line: number, column: number, title: string): Promise<Locator> {
    const entry = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    await this.retry(async () => {
      await this.page.locator(".editor-instance .view-lines").click({ timeout: RETRY_MS });
      await this.press("Control+Home", ...repeat("ArrowDown", line - 1), ...repeat("ArrowRight", column - 1));
      await this.press("Control+Period");
      await entry.waitFor({ timeout: RETRY_MS });
    });
    return entry;
  }

  /** Chooses from the quick-fix menu, which closes by itself if anything takes the focus. */
  async applyQuickFix(line: number, column: number, title: string): Promise<void> {
    await this.retry(async () => {
      const entry = await this.quickFix(line, column, title);
      // The menu ignores the pointer until it has moved.
      await entry.hover({ force: true, timeout: RETRY_MS });
      await entry.click({ timeout: RETRY_MS });
    });
  }

  /** Runs a command from the palette, then answers its question, if it asks one. */
  async run(command: string, answer?: string): Promise<void> {
    await this.retry(async () => {
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>Zhubi: ${command}`, { timeout: RETRY_MS });
      await this.pick(`Zhubi: ${command}`);
      if (answer) {
        await this.pick(answer);
      }
    });
  }

  async pick(text: string): Promise<void> {
    const rows = this.page.locator(".quick-input-list .monaco-list-row", { hasText: text });
    await rows.first().click({ timeout: RETRY_MS });
  }

  /** A workbench that is still loading may swallow a key press. */
  async retry(attempt: () => Promise<void>): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (Date.now() > deadline) {
          throw error;
        }
        await this.press("Escape");
      }
    }
  }

  private async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  private startServer(): Promise<string> {
    const entry = given("CODE_SERVER");
    const home = path.join(this.root, "home");
    const env = {
      HOME: home,
      LANG: "C.UTF-8",
      PATH: path.join(this.root, "nothing"),
      EXTENSIONS_GALLERY: "{}",
      VSCODE_CLI: "1", // keeps this PATH, where a login shell's would replace it
    };
    const common = [
      entry,
      ...["--user-data-dir", path.join(this.root, "data")],
      ...["--extensions-dir", path.join(this.root, "extensions")],
    ];
    execFileSync(process.execPath, [...common, "--install-extension", given("ZHUBI_VSIX")], { env });
    const options = [
      ...["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry"],
      ...["--disable-update-check", "--disable-workspace-trust"],
    ];
    const server = spawn(process.execPath, [...common, ...options], { env, detached: true });
    this.server = server;
    return new Promise((resolve, reject) => {
      let output = "";
      const collect = (data: Buffer) => {
        output += data.toString();
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
        if (address) {
          resolve(address);
        }
      };
      const fail = () => reject(new Error(`code-server did not start:\n${output}`));
      server.stdout.on("data", collect);
      server.stderr.on("data", collect);
      server.on("exit", fail);
      setTimeout(fail, PATIENCE_MS).unref();
    });
  }
}

export function given(variable: string): string {
  const value = process.env[variable];
  assert.ok(value, `${variable} is not set; run these tests with tests/editors/run.sh`);
  return value;
}

export function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function repeat(key: string, times: number): string[] {
  return Array<string>(times).fill(key);
}
