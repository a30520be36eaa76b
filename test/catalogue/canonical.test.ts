import fc from "fast-check";
import { expect, test } from "vitest";
import { canonicalName } from "../../lib/catalogue/canonical.ts";
import { familyNetwork } from "../../lib/network/families.ts";
import { parseGraph6 } from "../../lib/network/graph6.ts";
import { topologyOf } from "../../lib/network/network.ts";
import { multigraphs } from "../support/brute-force.ts";

const shuffles = (count) => fc.shuffledSubarray([...Array(count).keys()], { minLength: count });
const renumbered = ({ nodeCount, links }, labels) => ({
  nodeCount,
  links: links.map(({ from, to }) => ({ from: labels[to], to: labels[from] })).reverse(),
});

function permutations(items) {
  if (items.length <= 1) return [items];
  return items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

test("a multigraph's name is one of its own numberings, and the same for all of them", () => {
  const linkText = ({ links }) => String(links.map(({ from, to }) => [from, to].sort().join("-")).sort());
  fc.assert(
    fc.property(multigraphs(5, 8), (topology) => {
      const all = permutations([...Array(topology.nodeCount).keys()]).map((labels) => renumbered(topology, labels));
      const name = canonicalName(topology);
      expect(new Set(all.map(canonicalName))).toEqual(new Set([name]));
      expect(all.map(linkText)).toContain(linkText(parseGraph6(name)));
    }),
  );
});

/** Both are strongly regular with the same parameters, so colours alone cannot tell any of their nodes apart. */
const [shrikhande, rook] = [
  ["0,1", "0,3", "1,0", "3,0", "1,1", "3,3"],
  ["0,1", "0,2", "0,3", "1,0", "2,0", "3,0"],
].map((steps) => {
  const pairs = [...Array(256).keys()].map((pair) => ({ from: pair >> 4, to: pair & 15 }));
  const step = ({ from, to }) => `${((to >> 2) - (from >> 2)) & 3},${(to - from) & 3}`;
  return { nodeCount: 16, links: pairs.filter((pair) => pair.from < pair.to && steps.includes(step(pair))) };
});

test("graphs with many symmetries get one name each", () => {
  const shifted = rook.links.map(({ from, to }) => ({ from: from + 16, to: to + 16 }));
  const both = { nodeCount: 32, links: [...shrikhande.links, ...shifted] };
  const families = ["petersen", "complete:20", "torus:6x6", "wheel:30"].map((name) => topologyOf(familyNetwork(name)));
  for (const topology of [shrikhande, rook, both, ...families]) {
    for (const labels of fc.sample(shuffles(topology.nodeCount), 10)) {
      expect(canonicalName(renumbered(topology, labels))).toBe(canonicalName(topology));
    }
  }
  expect(canonicalName(shrikhande)).not.toBe(canonicalName(rook));
});
