import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const read = (file: string) => readFileSync(file, "utf8");
const keys = (file: string) => new Set(Object.keys(JSON.parse(read(file)) as object));
const matches = (text: string, pattern: RegExp) => new Set([...text.matchAll(pattern)].map((m) => m[1]));

void test("every text of the manifest is in every language", () => {
  for (const language of ["", ".zh-cn", ".zh-tw"]) {
    assert.deepEqual(keys(`package.nls${language}.json`), matches(read("package.json"), /"%(.+)%"/g));
  }
});

void test("every text of the code is in every language", () => {
  const code = readdirSync("src").map((name) => read(`src/${name}`));
  for (const language of ["zh-cn", "zh-tw"]) {
    assert.deepEqual(keys(`l10n/bundle.l10n.${language}.json`), matches(code.join(), /\bt\(\s*"(.+?)"/g));
  }
});
