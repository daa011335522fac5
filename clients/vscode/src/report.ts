// Reads the command's JSON. It does not import `vscode`, so it is tested on its own.

export interface Finding {
  path: string;
  line: number;
  column: number;
  text: string;
  rule: string;
  severity: "error" | "warning" | "info" | "hint";
  message: string;
}

export interface Report {
  findings: Finding[];
  files: number;
}

const LINE_END = /\r\n|\r|\n/;

/** A file that is not UTF-8 gives none, and its columns are taken as they are. */
export function linesOf(data: Uint8Array): string[] {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(data).split(LINE_END);
  } catch {
    return [];
  }
}

/** The command counts code points from 1, and VS Code counts UTF-16 units from 0. */
export function rangeOf(finding: Finding, lines: string[]): [number, number, number, number] {
  const line = finding.line - 1;
  const before = Array.from(lines[line] ?? "").slice(0, finding.column - 1);
  const start = Math.max(before.join("").length, finding.column - 1);
  const parts = finding.text.split(LINE_END);
  const end = (parts.length > 1 ? 0 : start) + (parts.at(-1)?.length ?? 0);
  return [line, start, line + parts.length - 1, end];
}
