import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { relpoly, relpolyJson, scratch } from "../support/command.ts";

test("draw writes SVG by default, the same every time, and the ending picks another format", () => {
  const [first, second] = [1, 2].map(() => relpoly(["draw", "petersen", "--link-text", "name"]).stdout);
  expect(first).toMatch(/^<svg .*>1-2<.*<\/svg>\n$/s);
  expect(second).toBe(first);
  const out = join(scratch(), "ring.tikz");
  expect(relpoly(["draw", "ring:4", "--out", out]).status).toBe(0);
  expect(readFileSync(out, "utf8")).toMatch(/^\\documentclass.*\\begin\{tikzpicture\}/s);
});

test("plot follows the criterion, and --log gives pgfplots logarithmic axes", () => {
  expect(relpoly(["plot", "graphs/examples/bridge.txt", "--terminals", "s,t"]).stdout).toContain("threshold 0.500");
  const { stdout } = relpoly(["plot", "ring:4", "--log", "--format", "tikz", "--fragment"]);
  expect(stdout).toMatch(/xmode=log.*ymode=log/s);
  expect(stdout).not.toContain("\\documentclass");
});

test("table has the five columns, and in CSV a column for each size and the links", () => {
  const markdown = relpoly(["table", "ring:3", "--format", "markdown", "--lang", "uk", "--decimal-comma"]).stdout;
  expect(markdown).toContain(
    "| Мережа | Розміри | Структура | Графік функції | Формула надійності | Гранична надійність |",
  );
  expect(markdown.match(/data:image\/svg/g)).toHaveLength(2);
  expect(markdown).toContain("| 0,500 |");
  const [, row] = parse(relpoly(["table", "a-b,b-c,c-a", "--format", "csv", "--basis", "q"]).stdout, { bom: true });
  expect(row.slice(1)).toEqual(["3", "3", "1", "{a-b,b-c,c-a}", "R(q) = 1 - 3q^2 + 2q^3", "0.500"]);
});

test("a formula too long for a cell follows the table, whole", () => {
  const { stdout } = relpoly(["table", "ring:3", "grid:7x7"]);
  const [{ spanningTrees }] = relpolyJson(["table", "grid:7x7"]);
  expect(stdout).toMatch(new RegExp(`below the table.*\\+ ${spanningTrees}r\\^48\\n$`, "s"));
});

test("--published picks a table or the errata", () => {
  const rows = relpolyJson(["table", "--published", "2"]);
  expect(rows).toHaveLength(22);
  expect(rows[6]).toMatchObject({ row: 7, spanningTrees: "192", threshold: "0.825867284418" });
  expect(relpolyJson(["table", "--published", "errata"])).toHaveLength(8);
});

test.each([
  [["table"], "either networks or --published"],
  [["table", "ring:3", "--published"], "either networks or --published"],
  [["plot", "ring:3", "--range", "0.9"], "two numbers"],
  [["draw", "ring:3", "--sources", "x"], 'the source "x" is not a node'],
  [["draw", "ring:3", "--out", "ring.jpg"], "writes no .jpg files"],
])("%j is refused", (args, message) => {
  const { status, stderr } = relpoly(args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
