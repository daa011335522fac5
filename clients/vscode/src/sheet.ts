// The proof sheet, in a tab of its own.

import * as path from "node:path";
import * as vscode from "vscode";
import type { LocaleSwitch } from "./locales";
import { folderOf, type Job, runZhubi, withProgress } from "./program";
import type { Server } from "./server";

const { t } = vscode.l10n;
const CHECK = ["check", "--format=html"];

export class ProofSheet {
  private panel?: vscode.WebviewPanel;

  constructor(
    private readonly server: Server,
    private readonly locales: LocaleSwitch,
  ) {}

  /** The Explorer's menu names a file or folder. From anywhere else, the user is asked. */
  async open(chosen: unknown): Promise<void> {
    const job = chosen instanceof vscode.Uri ? jobForPath(chosen) : await this.ask();
    const title = t("Zhubi is making the proof sheet…");
    const outcome = job && (await withProgress(title, (signal) => runZhubi(this.server, job, signal)));
    if (!outcome) {
      return;
    }
    if (!this.panel) {
      this.panel = vscode.window.createWebviewPanel("zhubi.sheet", t("Proof Sheet"), vscode.ViewColumn.Active, {
        enableFindWidget: true,
        localResourceRoots: [],
      });
      this.panel.onDidDispose(() => (this.panel = undefined));
    }
    this.panel.webview.html = outcome.output;
    this.panel.reveal();
  }

  async save(): Promise<void> {
    const html = this.panel?.webview.html;
    const defaultUri = vscode.Uri.joinPath(folderOf(undefined), `${t("Proof Sheet")}.html`);
    const file = html && (await vscode.window.showSaveDialog({ defaultUri, filters: { HTML: ["html"] } }));
    if (file) {
      await vscode.workspace.fs.writeFile(file, Buffer.from(html));
    }
  }

  private async ask(): Promise<Job | undefined> {
    const choices = (vscode.workspace.workspaceFolders ?? []).map(({ name, uri }) => ({
      label: t("The whole folder"),
      description: name,
      job: jobForPath(uri),
    }));
    // While the walkthrough has the focus, no text editor is active.
    const document = (vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0])?.document;
    const locale = document && this.locales.of(document);
    if (locale) {
      const description = path.basename(document.fileName);
      choices.unshift({ label: t("This document"), description, job: jobForText(document, locale) });
    }
    if (choices.length === 0) {
      void vscode.window.showInformationMessage(t("Open the folder that holds your writing first."));
    }
    return (choices.length > 1 ? await vscode.window.showQuickPick(choices) : choices[0])?.job;
  }
}

function jobForPath(uri: vscode.Uri): Job {
  const folder = folderOf(uri);
  return { folder, args: [...CHECK, "--", path.relative(folder.fsPath, uri.fsPath) || "."] };
}

/** As it stands in the editor, saved or not. */
function jobForText(document: vscode.TextDocument, locale: string): Job {
  const isFile = document.uri.scheme === "file";
  const folder = folderOf(isFile ? document.uri : undefined);
  const extension = document.languageId === "markdown" ? "md" : "txt";
  const name = isFile
    ? path.relative(folder.fsPath, document.fileName)
    : `${path.parse(document.fileName).name}.${extension}`;
  const args = [...CHECK, `--locale=${locale}`, `--stdin-filename=${name}`, "-"];
  // The byte-order mark outranks a project's `encoding`.
  return { folder, args, input: `\ufeff${document.getText()}` };
}
