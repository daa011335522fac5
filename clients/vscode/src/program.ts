// Runs the `zhubi` command for the jobs that work on files, apart from the language server.

import { spawn } from "node:child_process";
import { homedir } from "node:os";
import * as vscode from "vscode";
import { type Server, serverSettings } from "./server";

const { t } = vscode.l10n;

export interface Job {
  folder: vscode.Uri;
  args: string[];
  input?: string;
}

export interface Outcome {
  output: string;
  /** Why the job was not done in full. */
  trouble?: string;
}

/** With a progress message that can cancel it. Undefined if it was cancelled or is not allowed. */
export async function withProgress<T>(
  title: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  // The command asks Git about the files, and a repository's settings can make Git run programs.
  if (!vscode.workspace.isTrusted) {
    const manage = t("Manage Workspace Trust");
    if (await vscode.window.showWarningMessage(t("Trust this workspace first."), manage)) {
      await vscode.commands.executeCommand("workbench.trust.manage");
    }
    return undefined;
  }
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(options, async (_, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    try {
      return await work(controller.signal);
    } catch (error) {
      if (controller.signal.aborted) {
        return undefined;
      }
      throw error;
    }
  });
}

export async function runZhubi(server: Server, job: Job, signal?: AbortSignal): Promise<Outcome> {
  const command = await server.program();
  const settings = JSON.stringify(serverSettings(job.folder.toString()));
  // Errors then come in the language of the rest of the window.
  const env = { ...process.env, LC_MESSAGES: vscode.env.language.replace("-", "_"), ZHUBI_EDITOR_SETTINGS: settings, NO_COLOR: "1" };
  server.log.appendLine([command, ...job.args].join(" "));
  const child = spawn(command, job.args, { cwd: job.folder.fsPath, env, signal, windowsHide: true });
  let output = "";
  let errors = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (output += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (errors += text));
  // A program that ends without reading its input says why by its status.
  child.stdin.on("error", () => undefined).end(job.input);
  const status = await new Promise<number | null>((resolve, reject) => {
    child.on("error", reject).on("close", resolve);
  });
  server.log.append(errors);
  if (status === 0 || status === 1) {
    return { output };
  }
  const trouble = errors.trim() || t("Zhubi ended unexpectedly.");
  if (!output) {
    throw new Error(trouble);
  }
  return { output, trouble };
}

/** Where a job on this file or folder runs. */
export function folderOf(uri: vscode.Uri | undefined): vscode.Uri {
  if (uri) {
    return vscode.workspace.getWorkspaceFolder(uri)?.uri ?? vscode.Uri.joinPath(uri, "..");
  }
  return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
}
