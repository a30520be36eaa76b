/**
 * One numbering of the nodes for all isomorphic multigraphs, by McKay's individualisation and refinement. Shard files
 * and the atlas hold the names that come from it, so changing any rule here changes what a search prints.
 */
import { DisjointSets } from "../network/connectivity.ts";
import { toGraph6 } from "../network/graph6.ts";
import type { Topology } from "../network/network.ts";

/** For each node, a number from 0 to nodes − 1. */
export type Labels = readonly number[];

export interface Symmetry {
  labels: Labels;
  /** Permutations of the nodes that generate all automorphisms. */
  automorphisms: Labels[];
}

/** A numbering at the end of a branch, the nodes singled out on the way, and the links under that numbering. */
interface Leaf {
  labels: Labels;
  path: number[];
  code: Int32Array;
}

/** The same text for isomorphic topologies, and only for them: graph6, or sparse6 for a multigraph. */
export function canonicalName(topology: Topology): string {
  const { nodeCount } = topology;
  const codes = [...linkCodes(topology, symmetryOf(topology).labels)];
  const links = codes.map((code) => ({ from: code % nodeCount, to: Math.floor(code / nodeCount) }));
  return toGraph6({ nodeCount, links });
}

export function symmetryOf(topology: Topology): Symmetry {
  const automorphisms: Labels[] = [];
  let first: Leaf | undefined;
  let best: Leaf | undefined;

  /** Both return the depth at which the search goes on: an automorphism makes the rest of a branch a repeat. */
  const reach = (leaf: Leaf): number => {
    const twin = [first, best].find((other) => other && compareCodes(leaf.code, other.code) === 0);
    if (twin) {
      automorphisms.push(leaf.labels.map((label) => twin.labels.indexOf(label)));
      return leaf.path.findIndex((node, depth) => node !== twin.path[depth]);
    }
    first ??= leaf;
    if (!best || compareCodes(leaf.code, best.code) > 0) best = leaf;
    return leaf.path.length;
  };
  const branch = (start: number[], path: number[]): number => {
    const colours = refined(topology, start);
    const cell = firstSharedColour(colours);
    if (cell.length === 0) return reach({ labels: colours, path, code: linkCodes(topology, colours) });
    for (const node of cell) {
      if (node !== cell[0] && orbitsFixing(path, automorphisms, colours.length).find(node) !== node) continue;
      const singled = colours.map((colour, other) =>
        colour === colours[node] && other !== node ? colour + 1 : colour,
      );
      const depth = branch(singled, [...path, node]);
      if (depth < path.length) return depth;
    }
    return path.length;
  };
  branch(new Array<number>(topology.nodeCount).fill(0), []);
  return { labels: (best as Leaf).labels, automorphisms };
}

/** The orbits of those automorphisms that move no node of `fixed`; each goes by its lowest node. */
export function orbitsFixing(fixed: number[], automorphisms: Labels[], nodeCount: number): DisjointSets {
  const orbits = new DisjointSets(nodeCount);
  for (const image of automorphisms) {
    if (fixed.some((node) => image[node] !== node)) continue;
    for (let node = 0; node < nodeCount; node++) orbits.join(node, image[node]);
  }
  return orbits;
}

/**
 * Splits colours by degree and the colours of neighbours until nothing changes. A colour is the number of nodes with
 * a lower one. The neighbours are hashed: a collision leaves more to the branching, and cannot make a result wrong.
 */
function refined({ nodeCount, links }: Topology, start: number[]): number[] {
  for (let colours = start; ; ) {
    const around = colours.map(() => 0);
    for (const { from, to } of links) {
      around[from] += weight(colours[to]);
      around[to] += weight(colours[from]);
    }
    const next = colours.slice();
    let isSplit = false;
    for (let node = 1; node < nodeCount; node++) {
      for (let other = 0; other < node; other++) {
        if (colours[other] !== colours[node] || around[other] === around[node]) continue;
        next[around[other] < around[node] ? node : other]++;
        isSplit = true;
      }
    }
    if (!isSplit) return colours;
    colours = next;
  }
}

/** The large constant makes the degree count first. */
function weight(colour: number): number {
  const mixed = Math.imul(colour + 1, 0x9e3779b1);
  return (1 << 22) + (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 16);
}

/** The nodes of the lowest colour that several share. */
function firstSharedColour(colours: number[]): number[] {
  let unused = 1;
  while (colours.includes(unused)) unused++;
  const cell: number[] = [];
  for (let node = 0; node < colours.length && unused < colours.length; node++) {
    if (colours[node] === unused - 1) cell.push(node);
  }
  return cell;
}

function linkCodes({ nodeCount, links }: Topology, labels: Labels): Int32Array {
  const codes = new Int32Array(links.length);
  links.forEach(({ from, to }, link) => {
    codes[link] = Math.max(labels[from], labels[to]) * nodeCount + Math.min(labels[from], labels[to]);
  });
  return codes.sort();
}

function compareCodes(a: Int32Array, b: Int32Array): number {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return 0;
}
