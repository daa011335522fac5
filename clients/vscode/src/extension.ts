import * as vscode from "vscode";
import { convertText, fixAll, openDictionary, openSample } from "./commands";
import { LocaleSwitch } from "./locales";
import { Server } from "./server";
import { ProofSheet } from "./sheet";
import { reviewWord } from "./word";
import { WorkspaceCheck } from "./workspace";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context.extensionPath));
  const locales = new LocaleSwitch(server, context.workspaceState);
  const workspace = new WorkspaceCheck(server);
  const sheet = new ProofSheet(server, locales);
  const walkthrough = `${context.extension.id}#start`;
  const commands = {
    "zhubi.getStarted": () => vscode.commands.executeCommand("workbench.action.openWalkthrough", walkthrough),
    "zhubi.openSample": openSample,
    "zhubi.checkWorkspace": () => workspace.run(),
    "zhubi.clearWorkspace": () => workspace.clear(),
    "zhubi.openSheet": (chosen: unknown) => sheet.open(chosen),
    "zhubi.saveSheet": () => sheet.save(),
    "zhubi.reviewWord": (chosen: unknown) => reviewWord(server, chosen),
    "zhubi.fixAll": inEditor((editor) => fixAll(server, editor)),
    "zhubi.convertText": inEditor((editor) => convertText(server, editor)),
    "zhubi.chooseLocale": inEditor((editor) => locales.choose(editor.document)),
    "zhubi.openDictionary": () => openDictionary(server),
    "zhubi.restart": () => server.restart(),
    "zhubi.showLog": () => server.log.show(),
  };
  context.subscriptions.push(
    locales,
    workspace,
    server.log,
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(name, run)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("zhubi.path") && server.restart(),
    ),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function inEditor(run: (editor: vscode.TextEditor) => Promise<void>): () => Promise<void> | undefined {
  return () => vscode.window.activeTextEditor && run(vscode.window.activeTextEditor);
}
