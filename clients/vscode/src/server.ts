// Starts and stops the language server.

import { homedir } from "node:os";
import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  LanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import { locateServer } from "./locate";

export interface Status {
  uri: string;
  locale: string | null;
}

const LANGUAGES = [
  ...["markdown", "mdx", "quarto", "rmd", "plaintext", "git-commit"],
  ...["latex", "tex", "typst", "restructuredtext", "asciidoc"],
  ...["html", "srt", "vtt", "po", "json", "jsonc", "json5", "jsonl", "yaml"],
  ...["c", "cpp", "csharp", "css", "dart", "go", "java", "kotlin", "lua", "php", "python"],
  ...["r", "ruby", "rust", "scala", "shellscript", "sql", "swift"],
  ...["javascript", "javascriptreact", "typescript", "typescriptreact"],
];
const KINDS = [
  ...LANGUAGES.map((language) => ({ language })),
  // Another extension may give these a language that is not listed.
  { pattern: "**/*.{mdx,qmd,Rmd,rmd,typ,adoc,ipynb,srt,vtt,po}" },
];
// Other schemes, such as `git`, are copies of files that are checked already.
const DOCUMENTS = [
  ...["file", "untitled"].flatMap((scheme) => KINDS.map((kind) => ({ scheme, ...kind }))),
  { language: "scminput" },
  { scheme: "vscode-notebook-cell", language: "markdown" },
];
const SERVER_SETTINGS = ["locale", "sensitivity", "language", "rules", "words", "exclude"];

const STATUS_FEATURE: StaticFeature = {
  fillClientCapabilities: (capabilities) => {
    capabilities.experimental = { zhubiStatus: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

export class Server {
  readonly log = vscode.window.createOutputChannel("Zhubi");
  readonly statuses = new vscode.EventEmitter<Status>();
  readonly stateChanges = new vscode.EventEmitter<void>();
  private client?: LanguageClient;
  private command?: string;
  private queue = Promise.resolve();

  constructor(private readonly extension: string) {}

  get isRunning(): boolean {
    return this.client?.state === State.Running;
  }

  get isStarting(): boolean {
    return this.client?.state === State.Starting;
  }

  handles(document: vscode.TextDocument): boolean {
    return vscode.languages.match(DOCUMENTS, document) > 0;
  }

  /** Restarts take turns, so two quick changes of a setting leave one server. */
  restart(): Promise<void> {
    this.queue = this.queue.then(() => this.stop()).then(() => this.start());
    return this.queue;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error) => this.log.appendLine(String(error)));
  }

  async execute<T>(command: string, argument: object): Promise<T> {
    await this.queue;
    if (!this.client || !this.isRunning) {
      throw new Error(vscode.l10n.t("The Zhubi server is not running."));
    }
    const params = { command, arguments: [argument] };
    return (await this.client.sendRequest(ExecuteCommandRequest.type, params)) as T;
  }

  /** The `zhubi` that was found, for other jobs than serving. */
  async program(): Promise<string> {
    await this.queue;
    if (!this.command) {
      throw new Error(vscode.l10n.t("The Zhubi server is not running."));
    }
    return this.command;
  }

  private async start(): Promise<void> {
    const setting = vscode.workspace.getConfiguration("zhubi").get("path", "");
    const command = locateServer({
      setting,
      folders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
      isTrusted: vscode.workspace.isTrusted,
      home: homedir(),
      extension: this.extension,
      environment: process.env,
    });
    this.command = command;
    if (!command) {
      this.stateChanges.fire();
      void this.explainAbsence(setting);
      return;
    }
    this.log.appendLine(`${command} serve`);
    // Started outside the workspace, so that Python can import nothing from it.
    const program = { command, args: ["serve"], options: { cwd: homedir() } };
    const client = new LanguageClient("zhubi", "Zhubi", program, this.clientOptions());
    client.registerFeature(STATUS_FEATURE);
    client.onNotification("zhubi/status", (status: Status) => this.statuses.fire(status));
    client.onDidChangeState(() => this.stateChanges.fire());
    this.client = client;
    await client.start().catch((error) => this.log.appendLine(String(error)));
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: DOCUMENTS,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      synchronize: { configurationSection: SERVER_SETTINGS.map((key) => `zhubi.${key}`) },
      middleware: {
        workspace: {
          configuration: ({ items }) => items.map((item) => serverSettings(item.scopeUri)),
        },
      },
    };
  }

  private async explainAbsence(setting: string): Promise<void> {
    const { t } = vscode.l10n;
    const lines = [
      setting
        ? t("The setting zhubi.path names no program that can be run: {0}.", setting)
        : t(
            "Zhubi's server was not found. Install the .vsix for your platform, which includes it, or set zhubi.path to the zhubi command.",
          ),
    ];
    if (!vscode.workspace.isTrusted) {
      lines.push(t("Programs inside this workspace are not run until you trust it."));
    }
    this.log.appendLine(lines.join(" "));
    const [settings, retry] = [t("Open Settings"), t("Try Again")];
    const choice = await vscode.window.showErrorMessage(lines.join(" "), settings, retry);
    if (choice === settings) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "zhubi.path");
    } else if (choice === retry) {
      await this.restart();
    }
  }
}

/** The server rejects keys that it does not know, such as `path`. */
export function serverSettings(scope: string | undefined): Record<string, unknown> {
  const all = vscode.workspace.getConfiguration("zhubi", scope ? vscode.Uri.parse(scope) : null);
  return Object.fromEntries(SERVER_SETTINGS.map((key) => [key, all.get(key)]));
}
