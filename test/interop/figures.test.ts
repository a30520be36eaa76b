import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseGraph6 } from "../../lib/network/graph6.ts";
import { isPlanar } from "../../lib/network/planarity.ts";
import { ROOT, referencePath, relpoly, relpolyJson, scratch } from "../support/command.ts";

const reference = () => JSON.parse(readFileSync(referencePath("reference/published-tables.json"), "utf8"));

/** The text of the PDF. Throws if TeX meets an error. */
function typeset(cwd, file) {
  const log = execFileSync("pdflatex", ["-halt-on-error", "-jobname=out", file], { cwd, encoding: "utf8" });
  expect(log).not.toMatch(/Overfull|Missing character/);
  return execFileSync("pdftotext", ["-raw", "out.pdf", "-"], { cwd, encoding: "utf8" });
}

test("all 62 rows equal the reference, and the printed values are the reference's", () => {
  const descending = (coefficients, nodes) =>
    coefficients
      .slice(nodes - 1)
      .reverse()
      .map(Number);
  const rows = relpolyJson(["table", "--published"]).map((row) => ({
    table: row.table,
    row: row.row,
    correctDescending: descending(row.coefficients, row.nodes),
    correctThreshold: row.threshold,
    printedDescending: descending(row.printed.coefficients, row.nodes),
    printedThreshold: row.printed.threshold,
    planarCandidates: row.candidates,
  }));
  expect(reference()).toMatchObject(rows);
});

test("NetworkX finds each structure among its row's candidates, and no two alike in one table", () => {
  const script = `
import json, sys, networkx as nx
seen = []
for row in json.load(sys.stdin):
    graph = nx.Graph(nx.parse_edgelist(line for line in open("graphs/" + row["file"]) if "=" not in line))
    assert any(nx.is_isomorphic(graph, nx.from_graph6_bytes(c.encode())) for c in row["candidates"]), row["file"]
    assert not any(table == row["table"] and nx.is_isomorphic(graph, other) for table, other in seen), row["file"]
    seen.append((row["table"], graph))
print(len(seen))`;
  const input = JSON.stringify(relpolyJson(["table", "--published"]));
  expect(execFileSync("/usr/bin/python3", ["-c", script], { cwd: ROOT, input, encoding: "utf8" })).toBe("62\n");
});

test("isPlanar picks the same graphs on 8 nodes as nauty's planarg", () => {
  const lines = (command) => execSync(command, { encoding: "utf8" }).trim().split("\n");
  const planar = lines("nauty-geng -q 8").filter((line) => isPlanar(parseGraph6(line)));
  expect(planar).toEqual(lines("nauty-geng -q 8 | nauty-planarg -q"));
});

test.each([
  ["table-1.tex", "0.398"],
  ["table-2.tex", "0.898"],
  ["errata.tex", "0.461"],
])("generated/%s compiles with nothing running off the page", (file, lastThreshold) => {
  const cwd = scratch();
  copyFileSync(join(ROOT, "generated", file), join(cwd, file));
  expect(typeset(cwd, file)).toContain(lastThreshold);
});

test.each([
  [
    ["draw", "names.txt", "--link-text", "reliability"],
    ["& 50% <b>", "=1+1", "0.98"],
  ],
  [
    ["plot", "a & 50%.txt", "wheel:5", "--log", "--lang", "uk", "--decimal-comma"],
    ["a & 50%", "0,479"],
  ],
  [["plot", "ring:2000", "--range", "0.999999,1"], ["0.99999950"]],
  [["plot", "parallel:100", "--log"], ["300"]],
  [["plot", ...[3, 4, 5, 6, 7, 8, 9].map((nodes) => `ring:${nodes}`)], ["ring:9"]],
  [["draw", referencePath("networks/epanet/ky4.inp")], ["source"]],
])("%j compiles as TikZ", (args, words) => {
  const cwd = scratch();
  for (const file of ["names.txt", "a & 50%.txt"]) {
    writeFileSync(join(cwd, file), '"a_b & 50% <b>" "=1+1" 0.98\n"=1+1" "Вузол 1"\n');
  }
  expect(relpoly([...args, "--out", "figure.tikz"], { cwd }).status).toBe(0);
  const text = typeset(cwd, "figure.tikz");
  for (const word of words) expect(text).toContain(word);
});
