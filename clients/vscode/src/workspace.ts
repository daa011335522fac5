// Lists the findings of every file in the Problems panel. An open file has the server's instead.

import { readFile } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { runZhubi, withProgress } from "./program";
import { type Finding, linesOf, rangeOf, type Report } from "./report";
import type { Server } from "./server";

const { t } = vscode.l10n;
const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
  // The panel does not list hints.
  hint: vscode.DiagnosticSeverity.Information,
};

export class WorkspaceCheck implements vscode.Disposable {
  private readonly problems = vscode.languages.createDiagnosticCollection("zhubi-workspace");
  private readonly subscriptions: vscode.Disposable[];
  /** Files that have findings in the panel, or had until they were opened. */
  private listed = new Set<string>();
  private open = new Set<string>();

  constructor(private readonly server: Server) {
    const deletions = vscode.workspace.createFileSystemWatcher("**", true, true, false);
    this.subscriptions = [
      this.problems,
      deletions,
      deletions.onDidDelete((uri) => this.forget(uri)),
      vscode.window.tabGroups.onDidChangeTabs(() => this.followTabs()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.followTabs()),
    ];
  }

  async run(): Promise<void> {
    const folders = vscode.workspace.workspaceFolders;
    if (!folders?.length) {
      void vscode.window.showInformationMessage(t("Open the folder that holds your writing first."));
      return;
    }
    const results = await withProgress(t("Zhubi is checking the workspace…"), async (signal) => {
      const results = [];
      for (const { uri } of folders) {
        results.push(await this.check(uri, ["."], signal));
      }
      return results;
    });
    if (!results) {
      return;
    }
    this.clear();
    this.open = this.openFiles();
    let [files, findings] = [0, 0];
    for (const result of results) {
      result.diagnostics.forEach((diagnostics, file) => this.list(vscode.Uri.file(file), diagnostics));
      files += result.report.files;
      findings += result.report.findings.length;
    }
    if (findings > 0) {
      await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
    }
    const summary = t("Files checked: {0}. Findings: {1}.", files, findings);
    if (results.some((result) => result.trouble)) {
      const warning = `${summary} ${t("Some files could not be checked.")}`;
      void vscode.window
        .showWarningMessage(warning, t("Show the Log"))
        .then((choice) => choice && this.server.log.show());
    } else {
      void vscode.window.showInformationMessage(summary);
    }
  }

  clear(): void {
    this.listed = new Set();
    this.problems.clear();
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private async check(folder: vscode.Uri, paths: string[], signal?: AbortSignal) {
    const args = ["check", "--format=json", "--", ...paths];
    const { output, trouble } = await runZhubi(this.server, { folder, args }, signal);
    const report = JSON.parse(output) as Report;
    const diagnostics = new Map<string, vscode.Diagnostic[]>();
    let lines: string[] = [];
    for (const finding of report.findings) {
      const file = path.resolve(folder.fsPath, finding.path);
      if (!diagnostics.has(file)) {
        diagnostics.set(file, []);
        lines = await readFile(file).then(linesOf, () => []);
      }
      diagnostics.get(file)?.push(diagnosticOf(finding, lines));
    }
    return { report, diagnostics, trouble };
  }

  private list(uri: vscode.Uri, diagnostics: vscode.Diagnostic[] | undefined): void {
    this.listed.add(uri.toString());
    this.problems.set(uri, this.open.has(uri.toString()) ? undefined : diagnostics);
  }

  private forget(deleted: vscode.Uri): void {
    for (const file of this.listed) {
      if (`${file}/`.startsWith(`${deleted.toString()}/`)) {
        this.listed.delete(file);
        this.problems.delete(vscode.Uri.parse(file));
      }
    }
  }

  private followTabs(): void {
    if (this.listed.size === 0) {
      return;
    }
    const before = this.open;
    this.open = this.openFiles();
    this.open.forEach((file) => this.problems.delete(vscode.Uri.parse(file)));
    const closed = [...before].filter((file) => !this.open.has(file) && this.listed.has(file));
    this.checkAgain(closed.map((file) => vscode.Uri.parse(file))).catch((error) =>
      this.server.log.appendLine(String(error)),
    );
  }

  /** A closed file goes back on the list as it was saved. */
  private async checkAgain(files: vscode.Uri[]): Promise<void> {
    const listed = this.listed;
    for (const folder of vscode.workspace.workspaceFolders ?? []) {
      const own = files.filter((file) => vscode.workspace.getWorkspaceFolder(file) === folder);
      if (own.length > 0) {
        const { diagnostics } = await this.check(folder.uri, own.map((file) => file.fsPath));
        if (listed === this.listed) {
          diagnostics.forEach((found, file) => this.list(vscode.Uri.file(file), found));
        }
      }
    }
  }

  /** Those that the server is checking. A restored tab has no document until it is shown. */
  private openFiles(): Set<string> {
    const inputs = vscode.window.tabGroups.all.flatMap((group) => group.tabs.map((tab) => tab.input));
    const tabs = inputs.flatMap((input) => (input instanceof vscode.TabInputText ? [input.uri.toString()] : []));
    const handled = vscode.workspace.textDocuments.filter((document) => this.server.handles(document));
    return new Set(handled.map(({ uri }) => uri.toString()).filter((file) => tabs.includes(file)));
  }
}

function diagnosticOf(finding: Finding, lines: string[]): vscode.Diagnostic {
  const range = new vscode.Range(...rangeOf(finding, lines));
  const diagnostic = new vscode.Diagnostic(range, finding.message, SEVERITIES[finding.severity]);
  diagnostic.source = "zhubi";
  diagnostic.code = finding.rule;
  return diagnostic;
}
