import { mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { EPANET } from "../read/support.ts";
import { relpoly, relpolyJson, scratch } from "../support/command.ts";

function folderWith(files) {
  const cwd = scratch();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  return cwd;
}

const sizes = (args, options) => relpolyJson(["info", ...args], options).map(({ name, links }) => `${name} ${links}`);

test("a file comes before a family or links of the same name", () => {
  const cwd = folderWith({ "ring:4": "a b", "a-b,b-c": "a b", "réseau d'eau/Київ.INP": EPANET });
  const args = ["ring:4", "ring:5", "a-b,b-c", "a-b:0.9,b-c,d", "E]yw", "réseau d'eau/Київ.INP", "-"];
  expect(sizes(args, { cwd, input: "Bw\nC~\n" })).toEqual([
    ...["ring:4 1", "ring:5 5", "a-b,b-c 1", "a-b:0.9,b-c,d 2", "E]yw 11", "Київ 5", "Bw 3", "C~ 6"],
  ]);
});

test("a folder stands for its network files, in natural order, and namesakes get their paths", () => {
  const others = { "d/README.txt": "Some words about it", "d/.hidden.txt": "", "d/plot.png": "", "d/sub/x.txt": "" };
  const cwd = folderWith({ "d/n10.txt": "a b", "d/n2.csv": "a,b\nb,c", "d/n2.dot": "graph { a }", ...others });
  expect(sizes(["d"], { cwd })).toEqual(["d/n2.csv 2", "d/n2.dot 0", "n10 1"]);
  expect(relpoly(["info", "d"], { cwd }).stderr).toMatch(/passed over.*plot.png, README.txt/);
});

test.each([
  [["my-net.txt"], /cannot read my-net.txt: there is no such file/],
  [["data/a-b,b-c"], /no such file/],
  [["network"], /no such file/],
  [["cube:3"], /no such file or family; the families are ring:6/],
  [["a-b,b-c-d"], /"b-c-d" is not a link/],
  [["a-b:0,9"], /decimal point/],
  [["-", "-"], /only once/],
  [["-"], /standard input: it is empty/],
  [["."], /no network files/],
  [["ring:3", "--columns", "from"], /from=Start/],
])("%j is refused", (args, message) => {
  const { status, stdout, stderr } = relpoly(["info", ...args], { cwd: scratch(), input: "" });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("a mistyped file name that reads as a link is told", () => {
  expect(relpoly(["info", "my-network"]).stderr).toMatch(/no file my-network, so it is read as one link/);
});

test("a file over the limit is refused unread", () => {
  const cwd = folderWith({ "huge.txt": "" });
  truncateSync(join(cwd, "huge.txt"), 2 ** 33);
  expect(relpoly(["info", "huge.txt"], { cwd })).toMatchObject({ status: 3, stderr: expect.stringMatching(/128 MiB/) });
});

test("flags reach the readers", () => {
  const flags = ["--header", "--columns", "from=2,to=3,length=Délka", "--length-unit", "m", "--merge-opposite"];
  const { stdout } = relpoly(["convert", "-", ...flags], { input: "Typ;Z;Do;Délka\nx;a;b;500\nx;b;a;500" });
  expect(stdout).toBe("# relpoly edge list, format 1\na b length=0.5\n");
  expect(sizes(["-", "--skip-closed"], { input: EPANET })).toEqual(["network 4"]);
});

test("convert picks the format by the ending, tells what it did not read, and harms no file", () => {
  const cwd = folderWith({ "in.dot": "graph { a -- b [color=red]; a -- b }", "old.g6": "Bw\n" });
  const convert = (out) => relpoly(["convert", "in.dot", "--out", out], { cwd });
  expect(convert("out.graphml")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/not written: link attribute "color"/),
  });
  expect(readFileSync(join(cwd, "out.graphml"), "utf8").match(/<edge /g)).toHaveLength(2);
  for (const out of ["old.g6", "./in.dot", "out.inp"]) expect(convert(out).status).toBe(2);
  expect(readFileSync(join(cwd, "old.g6"), "utf8")).toBe("Bw\n");
});

test("info answers for a network that is too wide to compute", () => {
  const [narrow, wide] = relpolyJson(["info", "ladder:50", "grid:30x30"]);
  expect([narrow.predicted.feasible, wide.predicted.feasible]).toEqual([true, false]);
  expect(wide.width).toBeGreaterThanOrEqual(30);
});
