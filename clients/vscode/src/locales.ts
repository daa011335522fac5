// The status bar item, which shows the document's locale and switches it.

import * as vscode from "vscode";
import type { Server, Status } from "./server";

const { t } = vscode.l10n;
const CHOICES_KEY = "locales";

/** Each item's `description` is its locale. */
export function localeItems(): (vscode.QuickPickItem & { description: string })[] {
  return [
    { label: t("Simplified Chinese"), description: "zh-CN" },
    { label: t("Traditional Chinese (Taiwan)"), description: "zh-TW" },
    { label: t("Traditional Chinese (Hong Kong)"), description: "zh-HK" },
  ];
}

export class LocaleSwitch implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("locale", vscode.StatusBarAlignment.Right);
  private readonly locales = new Map<string, string | null>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    private readonly memory: vscode.Memento,
  ) {
    this.item.name = t("Zhubi");
    this.subscriptions = [
      this.item,
      server.statuses.event((status) => this.receive(status)),
      server.stateChanges.event(() => {
        this.locales.clear();
        this.show();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.show()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.locales.delete(uri.toString());
        this.show();
      }),
    ];
  }

  async choose(document: vscode.TextDocument): Promise<void> {
    const automatic = { label: t("From the settings or the text"), description: "auto" };
    const choice = await vscode.window.showQuickPick([automatic, ...localeItems()], {
      placeHolder: t("Check this document as"),
      matchOnDescription: true,
    });
    if (!choice) {
      return;
    }
    const uri = document.uri.toString();
    await this.server.execute("zhubi.setLocale", { uri, locale: choice.description });
    if (!document.isUntitled) {
      const locale = choice === automatic ? undefined : choice.description;
      await this.memory.update(CHOICES_KEY, { ...this.choices, [uri]: locale });
    }
  }

  /** The locale that a document is checked as, if it is checked. */
  of(document: vscode.TextDocument): string | null | undefined {
    return this.locales.get(document.uri.toString());
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private get choices(): Record<string, string | undefined> {
    return this.memory.get(CHOICES_KEY, {});
  }

  private receive({ uri, locale }: Status): void {
    // The server forgets a choice when the document closes.
    const chosen = this.choices[uri];
    if (chosen && !this.locales.has(uri)) {
      this.server
        .execute("zhubi.setLocale", { uri, locale: chosen })
        .catch((error) => this.server.log.appendLine(String(error)));
    }
    this.locales.set(uri, locale);
    this.show();
  }

  private show(): void {
    const document = vscode.window.activeTextEditor?.document;
    const locale = document && this.of(document);
    const isDown = !this.server.isRunning && !this.server.isStarting;
    void vscode.commands.executeCommand("setContext", "zhubi.checksActiveEditor", Boolean(locale));
    if (locale) {
      this.item.text = `${t("Zhubi")} ${locale}`;
      this.item.tooltip = t("Switch this document's locale");
      this.item.command = "zhubi.chooseLocale";
      this.item.show();
    } else if (isDown && document && this.server.handles(document)) {
      this.item.text = `$(warning) ${t("Zhubi")}`;
      this.item.tooltip = t("The Zhubi server is not running.");
      this.item.command = "zhubi.restart";
      this.item.show();
    } else {
      this.item.hide();
    }
  }
}
