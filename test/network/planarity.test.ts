import fc from "fast-check";
import { expect, test } from "vitest";
import { connectedParts } from "../../lib/network/connectivity.ts";
import { isPlanar, planarEmbedding } from "../../lib/network/planarity.ts";
import { multigraphs } from "../support/brute-force.ts";
import { planarGraphs } from "../support/planar.ts";

const pairsOf = (nodeCount) =>
  [...Array(nodeCount).keys()].flatMap((to) => [...Array(to).keys()].map((from) => ({ from, to })));

/** A rotation system is planar exactly if every part with links has V − E + F = 2. */
function satisfiesEuler(topology, rotation) {
  const unseen = new Set(rotation.flatMap((around, node) => around.map((other) => `${node} ${other}`)));
  const links = unseen.size / 2;
  let faces = 0;
  for (const dart of unseen) {
    faces++;
    for (let [a, b] = dart.split(" ").map(Number); unseen.delete(`${a} ${b}`); ) {
      [a, b] = [b, rotation[b][(rotation[b].indexOf(a) + 1) % rotation[b].length]];
    }
  }
  const parts = connectedParts(topology).filter((part) => part.length > 1);
  return parts.flat().length - links + faces === 2 * parts.length;
}

test("32,071 of the labelled graphs on six nodes are planar (OEIS A066537)", () => {
  const pairs = pairsOf(6);
  let planar = 0;
  for (let set = 0; set < 2 ** pairs.length; set++) {
    if (isPlanar({ nodeCount: 6, links: pairs.filter((_, bit) => set & (1 << bit)) })) planar++;
  }
  expect(planar).toBe(32_071);
});

test("parallel links and self-loops do not count against planarity", () => {
  const almostComplete = pairsOf(5).slice(1);
  expect(isPlanar({ nodeCount: 5, links: [...almostComplete, ...almostComplete, { from: 0, to: 0 }] })).toBe(true);
  expect(isPlanar({ nodeCount: 5, links: pairsOf(5) })).toBe(false);
});

test("an embedding comes exactly for planar networks, and satisfies Euler's formula", () => {
  fc.assert(
    fc.property(multigraphs(14, 30), (topology) => {
      const rotation = planarEmbedding(topology);
      expect(rotation !== undefined).toBe(isPlanar(topology));
      if (rotation) expect(satisfiesEuler(topology, rotation)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

test("networks that were built without crossings are found planar", () => {
  fc.assert(
    fc.property(planarGraphs(40), (topology) => satisfiesEuler(topology, planarEmbedding(topology))),
    { numRuns: 300 },
  );
});

test("a long ladder needs no deep stack, and closing it with a twist makes it nonplanar", () => {
  const nodeCount = 40_000;
  const links = [...Array(nodeCount - 2).keys()].map((from) => ({ from, to: from + 2 }));
  for (let from = 0; from < nodeCount; from += 2) links.push({ from, to: from + 1 });
  const closed = (twist) => [...links, { from: twist, to: nodeCount - 2 }, { from: 1 - twist, to: nodeCount - 1 }];
  expect(planarEmbedding({ nodeCount, links: closed(0) })).toHaveLength(nodeCount);
  expect(isPlanar({ nodeCount, links: closed(1) })).toBe(false);
});
