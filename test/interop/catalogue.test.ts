import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BIN, referencePath, relpolyJson, scratch } from "../support/command.ts";

const nauty = (program, args, input) =>
  execFileSync(`nauty-${program}`, ["-q", ...args], { input, encoding: "utf8", maxBuffer: 1 << 28 });
/** Canonical by nauty's own rule, which shares nothing with relpoly's. */
const labelled = (names) =>
  nauty("labelg", [], `${names.join("\n")}\n`)
    .trim()
    .split("\n")
    .sort();
const withoutLines = (sizes) => JSON.stringify(sizes, (key, value) => (key === "asRead" ? undefined : value));

test("the search agrees with the reference catalogue of 4 to 7 nodes", () => {
  const reference = JSON.parse(readFileSync(referencePath("reference/catalogue.json"), "utf8"));
  const found = relpolyJson(["search", "--nodes", "4-7"]).map(({ best, top, ...counts }) => ({
    ...counts,
    mostSpanningTrees: Number(best[0].spanningTrees),
    bestNearZero: labelled([best[0].graph6, ...best[0].tied]),
    bestNearOne: labelled([best.at(-1).graph6, ...best.at(-1).tied]),
  }));
  expect(found).toEqual(
    reference.map((size) => ({
      ...size,
      bestNearZero: labelled(size.bestNearZero),
      bestNearOne: labelled(size.bestNearOne),
    })),
  );
});

test("up to 9 nodes the generator has geng's counts, and gives what geng's stream gives", () => {
  const input = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((nodes) => nauty("geng", ["-c", String(nodes)])).join("");
  const counts = [...nauty("countg", ["--ne"], input).matchAll(/(\d+) graphs : n=(\d+); e=(\d+)/g)];
  const generated = relpolyJson(["search", "--nodes", "1-9"]);
  expect(generated.map(({ graphs, nodes, links }) => [graphs, nodes, links])).toEqual(
    counts.map((match) => match.slice(1).map(Number)),
  );
  expect(withoutLines(relpolyJson(["search", "-"], { input }))).toBe(withoutLines(generated));
});

test("the filters keep what nauty's keep", () => {
  const input = nauty("planarg", [], nauty("geng", ["-c", "-D4", "10", "13:14"]));
  const flags = ["--nodes", "10", "--links", "13-14", "--planar", "--max-degree", "4"];
  expect(withoutLines(relpolyJson(["search", ...flags]))).toBe(withoutLines(relpolyJson(["search", "-"], { input })));
});

test("a geng that dies leaves no shard", () => {
  const cwd = scratch();
  const pipeline = `nauty-geng -c 8 0/2 2>&1 | head -n 500 | "${BIN}" search - --shard 0/2 --out a.json; echo $?; ls`;
  const { stdout, stderr } = spawnSync("sh", ["-c", pipeline], { cwd, encoding: "utf8" });
  expect([stdout, stderr]).toEqual(["2\n", expect.stringMatching(/geng stopped after 499 graphs/)]);
});
