import assert from "node:assert/strict";
import { test } from "node:test";
import { type Finding, linesOf, rangeOf } from "../src/report";

const at = (line: number, column: number, text: string) => ({ line, column, text }) as Finding;

void test("columns count UTF-16 units, after any byte-order mark", () => {
  const lines = linesOf(Buffer.from("\ufeff𠮷😀先按装软件\r\n再按\n装"));
  assert.deepEqual(rangeOf(at(1, 4, "按装"), lines), [0, 5, 0, 7]);
  assert.deepEqual(rangeOf(at(2, 2, "按\n装"), lines), [1, 1, 2, 1]);
});

void test("the columns of a file that is not UTF-8 stay as they are", () => {
  const lines = linesOf(Buffer.from([0xcf, 0xc8, 0xb0, 0xb4, 0xd7, 0xb0]));
  assert.deepEqual(rangeOf(at(1, 2, "按装"), lines), [0, 1, 0, 3]);
});
