import fc from "fast-check";
import { expect, test } from "vitest";
import { toStateCounts } from "../../lib/algebra/polynomial.ts";
import { countStates, MAX_COUNTED_LINKS, MAX_COUNTED_NODES } from "../../lib/catalogue/count.ts";
import { masksOfGraph6, masksOfTopology } from "../../lib/catalogue/masks.ts";
import { polynomial } from "../../lib/engine/engine.ts";
import { toGraph6 } from "../../lib/network/graph6.ts";
import { bruteStateCounts } from "../support/brute-force.ts";

const allPairs = (nodeCount) =>
  Array.from({ length: nodeCount }, (_, to) => Array.from({ length: to }, (_, from) => ({ from, to }))).flat();
const counted = (topology) => countStates(masksOfTopology(topology)).map(BigInt);

test("agrees with plain enumeration along runs of graphs that share their first nodes", () => {
  const runs = fc.integer({ min: 1, max: 6 }).chain((nodeCount) =>
    fc.record({
      nodeCount: fc.constant(nodeCount),
      start: fc.subarray(allPairs(nodeCount), { maxLength: Math.min(8, allPairs(nodeCount).length) }),
      flips: fc.array(fc.nat(14), { maxLength: 3 }),
    }),
  );
  fc.assert(
    fc.property(runs, ({ nodeCount, start, flips }) => {
      const pairs = allPairs(nodeCount);
      const present = pairs.map(({ from, to }) => start.some((link) => link.from === from && link.to === to));
      for (const flip of [-1, ...flips]) {
        present[flip] = !present[flip];
        const topology = { nodeCount, links: pairs.filter((_, pair) => present[pair]) };
        expect(counted(topology)).toEqual(bruteStateCounts(topology).slice(nodeCount - 1));
        expect(masksOfGraph6(toGraph6(topology))).toEqual(masksOfTopology(topology));
      }
    }),
  );
});

test("is exact at its limits, where sums wrap around and counts come near 2^53", async () => {
  const nodeCount = MAX_COUNTED_NODES;
  const pairs = allPairs(nodeCount);
  const dense = fc.shuffledSubarray(pairs, { minLength: MAX_COUNTED_LINKS, maxLength: MAX_COUNTED_LINKS });
  const star = pairs.filter(({ from }) => from === 0);
  for (const links of [...fc.sample(dense, 3), pairs.slice(0, MAX_COUNTED_LINKS), star]) {
    const expected = toStateCounts(await polynomial({ nodeCount, links }), links.length);
    expect(counted({ nodeCount, links })).toEqual(expected.slice(nodeCount - 1));
  }
});

test("K11 has Cayley's number of trees and the known number of connected labelled graphs", () => {
  const states = counted({ nodeCount: 11, links: allPairs(11) });
  expect(states[0]).toBe(11n ** 9n);
  expect(states.reduce((sum, count) => sum + count)).toBe(35641657548953344n);
});
