import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { locateServer, type Surroundings } from "../src/locate";

const root = mkdtempSync(path.join(tmpdir(), "zhubi-"));
after(() => rmSync(root, { recursive: true }));

function program(name: string): string {
  const file = path.join(root, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, "", { mode: 0o755 });
  return file;
}

const inWorkspace = program("book/.venv/bin/zhubi");
const onPath = program("bin/zhubi");
const inHome = program("home/.local/bin/zhubi");

function locate(changes: Partial<Surroundings>): string | undefined {
  return locateServer({
    setting: "",
    folders: [path.join(root, "book")],
    isTrusted: true,
    home: path.join(root, "home"),
    extension: path.join(root, "bare-extension"),
    environment: { PATH: path.dirname(onPath) },
    ...changes,
  });
}

void test("the setting comes first, then the workspace's environment, then the PATH", () => {
  assert.equal(locate({ setting: "~/.local/bin/zhubi" }), inHome);
  assert.equal(locate({ setting: "${workspaceFolder}/.venv/bin/zhubi" }), inWorkspace);
  assert.equal(locate({ setting: "zhubi" }), onPath);
  assert.equal(locate({}), inWorkspace);
  assert.equal(locate({ folders: [] }), onPath);
  assert.equal(locate({ folders: [], environment: {} }), inHome);
});

void test("the extension's own program yields to the setting and the workspace only", () => {
  const own = program("home/extension/server/zhubi");
  const extension = path.join(root, "home/extension");
  assert.equal(locate({ extension, setting: "zhubi" }), onPath);
  assert.equal(locate({ extension }), inWorkspace);
  assert.equal(locate({ extension, folders: [] }), own);
  assert.equal(locate({ extension, folders: [path.join(root, "home")], isTrusted: false }), own);
});

void test("a wrong setting is not papered over", () => {
  assert.equal(locate({ setting: path.join(root, "nowhere") }), undefined);
  assert.equal(locate({ setting: root }), undefined);
});

void test("nothing is taken from an untrusted workspace", () => {
  const PATH = [path.dirname(inWorkspace), ".venv/bin", path.dirname(onPath)].join(path.delimiter);
  assert.equal(locate({ isTrusted: false, environment: { PATH } }), onPath);
  assert.equal(locate({ isTrusted: false, setting: ".venv/bin/zhubi" }), undefined);
  assert.equal(locate({ isTrusted: false, setting: inWorkspace }), undefined);
});
