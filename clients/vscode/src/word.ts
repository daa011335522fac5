// VS Code cannot show a Word file, so its findings go into a copy that Word can.

import * as path from "node:path";
import * as vscode from "vscode";
import { folderOf, runZhubi, withProgress } from "./program";
import type { Server } from "./server";

const { t } = vscode.l10n;
const filters = { Word: ["docx"] };

/** The Explorer's menu names the file. From anywhere else, the user is asked. */
export async function reviewWord(server: Server, chosen: unknown): Promise<void> {
  const file = chosen instanceof vscode.Uri ? chosen : (await vscode.window.showOpenDialog({ filters }))?.[0];
  if (!file) {
    return;
  }
  const name = `${t("{0}-proofread", path.parse(file.fsPath).name)}.docx`;
  const defaultUri = vscode.Uri.joinPath(file, "..", name);
  const copy = await vscode.window.showSaveDialog({ defaultUri, filters });
  if (!copy) {
    return;
  }
  const job = { folder: folderOf(file), args: ["review", file.fsPath, "--output", copy.fsPath] };
  const outcome = await withProgress(t("Zhubi is marking up the copy…"), (signal) => runZhubi(server, job, signal));
  if (outcome && (await vscode.window.showInformationMessage(outcome.output.trim(), t("Open the Copy")))) {
    await vscode.env.openExternal(copy);
  }
}
