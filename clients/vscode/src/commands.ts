// The Command Palette's commands that work on a document or a dictionary.

import * as vscode from "vscode";
import { localeItems } from "./locales";
import type { Server } from "./server";

const { t } = vscode.l10n;
const SAMPLES = {
  simplified: "请先按装软件。\n\n感谢大家一如继往的支持。\n\n会议定在2025年2月30日。\n",
  traditional: "請先安裝這套軟件。\n\n感謝大家一如繼往的支持。\n\n會議訂在2025年2月30日。\n",
};

export async function openSample(): Promise<void> {
  const content = vscode.env.language === "zh-tw" ? SAMPLES.traditional : SAMPLES.simplified;
  const document = await vscode.workspace.openTextDocument({ language: "markdown", content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}

export async function fixAll(server: Server, { document }: vscode.TextEditor): Promise<void> {
  const uri = document.uri.toString();
  if ((await server.execute<number>("zhubi.applySafeFixes", { uri })) === 0) {
    void vscode.window.showInformationMessage(t("No fix is safe enough to apply without asking."));
  }
}

export async function convertText(server: Server, editor: vscode.TextEditor): Promise<void> {
  const { start, end, isEmpty } = editor.selection;
  const choice = await vscode.window.showQuickPick(localeItems(), {
    placeHolder: isEmpty ? t("Convert the document to") : t("Convert the selection to"),
    matchOnDescription: true,
  });
  if (!choice) {
    return;
  }
  const text = editor.document.getText(isEmpty ? undefined : editor.selection);
  const punctuation = await askAboutQuotationMarks(text, choice.description === "zh-CN");
  if (punctuation === undefined) {
    return;
  }
  const edits = await server.execute<number>("zhubi.convert", {
    uri: editor.document.uri.toString(),
    to: choice.description,
    punctuation,
    range: isEmpty ? undefined : { start, end },
  });
  if (edits === 0) {
    void vscode.window.showInformationMessage(t("There is nothing to convert."));
  }
}

/** Asks only if the text has marks that the target writes otherwise. Undefined if dismissed. */
async function askAboutQuotationMarks(
  text: string,
  toMainland: boolean,
): Promise<boolean | undefined> {
  if (!(toMainland ? /[「『]/ : /[“‘]/).test(text)) {
    return false;
  }
  const description = toMainland ? "「」 → “”" : "“” → 「」";
  const choice = await vscode.window.showQuickPick([
    { label: t("Convert quotation marks too"), description, punctuation: true },
    { label: t("Keep quotation marks"), punctuation: false },
  ]);
  return choice?.punctuation;
}

export async function openDictionary(server: Server): Promise<void> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const place = active?.scheme === "file" ? active : vscode.workspace.workspaceFolders?.[0]?.uri;
  const project = { label: t("Project dictionary"), dictionary: "project" };
  const personal = { label: t("Personal dictionary"), dictionary: "personal" };
  const choice = place ? await vscode.window.showQuickPick([project, personal]) : personal;
  if (!choice) {
    return;
  }
  const argument = { uri: place?.toString(), dictionary: choice.dictionary };
  const file = vscode.Uri.parse(await server.execute<string>("zhubi.findDictionary", argument));
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(file, { ignoreIfExists: true });
  await vscode.workspace.applyEdit(creation);
  await vscode.window.showTextDocument(file);
}
