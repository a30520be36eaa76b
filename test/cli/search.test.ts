import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toGraph6 } from "../../lib/network/graph6.ts";
import { allGraphs } from "../support/all-graphs.ts";
import { relpoly, scratch } from "../support/command.ts";

const lines = allGraphs(8).map(toGraph6);
/** Long enough for threads to be started. */
const longStream = `${lines.join("\n")}\n`.repeat(8);

test("the number of threads changes nothing", () => {
  const [one, two] = ["1", "2"].map((threads) =>
    relpoly(["search", "-", "--threads", threads, "--format", "json"], { input: longStream }),
  );
  expect([one.status, one.stdout.split("\n").length]).toEqual([0, 23]);
  expect(two.stdout).toBe(one.stdout);
});

test("the first bad line of a long stream is named, whichever thread meets it", () => {
  const { status, stdout, stderr } = relpoly(["search", "-"], { input: `${longStream}G??\n${longStream}!\n` });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(`standard input, line ${8 * lines.length + 1}: graph6 of 8 nodes`);
});

test("a finished shard is kept, a damaged one is redone, and another's is not written over", () => {
  const cwd = scratch();
  const path = join(cwd, "parts/a.shard");
  const shard = (number, ...flags) =>
    relpoly(["search", "--nodes", "6", "--shard", number, "--out", "parts/a.shard", ...flags], { cwd });
  expect(shard("1/1").status).toBe(0);
  const [text, { ino }] = [readFileSync(path, "utf8"), statSync(path)];
  expect(shard("0/1")).toMatchObject({ status: 0, stderr: expect.stringMatching(/already finished/) });
  for (const other of [shard("1/2"), shard("1/1", "--planar")]) {
    expect(other).toMatchObject({ status: 2, stderr: expect.stringMatching(/holds another shard/) });
  }
  expect(statSync(path).ino).toBe(ino);

  writeFileSync(path, text.slice(0, -40));
  expect(relpoly(["merge", "parts"], { cwd }).stderr).toMatch(/a\.shard is damaged/);
  expect(shard("1/1").stderr).toMatch(/will be replaced/);
  expect(readFileSync(path, "utf8")).toBe(text);
  expect(relpoly(["merge", "parts"], { cwd }).stdout).toBe(relpoly(["search", "--nodes", "6"]).stdout);
});

test("a finished shard of a stream counts only for that same stream", () => {
  const cwd = scratch();
  const shard = (input) => relpoly(["search", "-", "--shard", "0/1", "--out", "a.json"], { cwd, input });
  expect(
    [shard("CF\nCU\n"), shard("CF\nCU\n"), shard("CF\nCV\n")].map(({ status, stderr }) => [status, stderr]),
  ).toEqual([
    [0, ""],
    [0, expect.stringMatching(/already finished/)],
    [2, expect.stringMatching(/holds another shard/)],
  ]);
});

test.each([
  [["search"], /say what to search/],
  [["search", "--nodes", "six"], /range such as 4-8/],
  [["search", "--nodes", "4", "--shard", "1/2", "--format", "html"], /always JSON/],
  [["search", "absent.g6"], /cannot read absent.g6/],
  [["merge", "absent.json"], /cannot read absent.json/],
  [["merge", "package.json"], /package.json is not a shard/],
])("%j is refused", (args, message) => {
  expect(relpoly(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
