// Finds the `zhubi` command. It does not import `vscode`, so it is tested on its own.

import { accessSync, constants, statSync } from "node:fs";
import * as path from "node:path";

export interface Surroundings {
  /** The `zhubi.path` setting. */
  setting: string;
  folders: string[];
  isTrusted: boolean;
  home: string;
  /** Where the extension is installed. A platform's .vsix has the program in its `server` folder. */
  extension: string;
  environment: NodeJS.ProcessEnv;
}

const IS_WINDOWS = process.platform === "win32";
const NAME = IS_WINDOWS ? "zhubi.exe" : "zhubi";
const SCRIPTS = IS_WINDOWS ? "Scripts" : "bin";
const BUNDLE = "server";

/** The setting if there is one; otherwise the workspace's, the extension's, then the PATH's. */
export function locateServer(around: Surroundings): string | undefined {
  // The workspace may be the home folder, which holds the extensions.
  const isOwn = (file: string) => path.dirname(file) === path.join(around.extension, BUNDLE);
  return candidates(around)
    .filter((file) => around.isTrusted || isOwn(file) || !isInWorkspace(file, around))
    .find(isProgram);
}

function candidates({ setting, folders, home, extension, environment }: Surroundings): string[] {
  const searched = (environment.PATH ?? "").split(path.delimiter).filter((f) => path.isAbsolute(f));
  if (setting) {
    const wanted = setting.replace(/^~(?=[\\/])/, () => home).replace(/^\$\{workspaceFolder\}/, ".");
    const bases = path.basename(wanted) === wanted ? searched : folders;
    const files = path.isAbsolute(wanted) ? [wanted] : bases.map((base) => path.join(base, wanted));
    return IS_WINDOWS ? files.flatMap((file) => [`${file}.exe`, file]) : files;
  }
  const environments = folders.flatMap((f) => [path.join(f, ".venv"), path.join(f, "venv")]);
  return [
    ...environments.map((folder) => path.join(folder, SCRIPTS)),
    path.join(extension, BUNDLE),
    ...searched,
    // Where pipx and uv install, which an editor started from the desktop may not have on its PATH.
    path.join(home, ".local", "bin"),
  ].map((folder) => path.join(folder, NAME));
}

function isInWorkspace(file: string, { folders }: Surroundings): boolean {
  return folders.some((folder) => {
    const way = path.relative(folder, file);
    return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
  });
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
