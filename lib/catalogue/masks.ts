/** Small simple graphs as bit masks, which is how a search holds the millions that it looks at. */
import type { Topology } from "../network/network.ts";

/** For each node, the set of its neighbours. */
export type Masks = readonly number[];

export const MAX_MASK_NODES = 16;

const BIT_COUNTS = new Uint8Array(1 << MAX_MASK_NODES);
for (let set = 1; set < BIT_COUNTS.length; set++) BIT_COUNTS[set] = BIT_COUNTS[set >> 1] + (set & 1);

export function bitCount(set: number): number {
  return BIT_COUNTS[set];
}

export function lowestBit(set: number): number {
  return 31 - Math.clz32(set & -set);
}

export function linkCount(masks: Masks): number {
  let ends = 0;
  for (const neighbours of masks) ends += bitCount(neighbours);
  return ends >> 1;
}

/** The number of connected parts. */
export function partCount(masks: Masks): number {
  let parts = 0;
  for (let unseen = (1 << masks.length) - 1; unseen !== 0; parts++) {
    for (let open = unseen & -unseen; open !== 0; open &= unseen) {
      const node = lowestBit(open);
      unseen ^= 1 << node;
      open |= masks[node];
    }
  }
  return parts;
}

export function topologyOfMasks(masks: Masks): Topology {
  const links: { from: number; to: number }[] = [];
  masks.forEach((neighbours, to) => {
    for (let rest = neighbours & ((1 << to) - 1); rest !== 0; rest &= rest - 1) {
      links.push({ from: lowestBit(rest), to });
    }
  });
  return { nodeCount: masks.length, links };
}

/** Undefined if the topology is too large, or has a self-loop or parallel links. */
export function masksOfTopology({ nodeCount, links }: Topology): Masks | undefined {
  if (nodeCount > MAX_MASK_NODES) return undefined;
  const masks = new Array<number>(nodeCount).fill(0);
  for (const { from, to } of links) {
    if (from === to || masks[from] & (1 << to)) return undefined;
    masks[from] |= 1 << to;
    masks[to] |= 1 << from;
  }
  return masks;
}

const GRAPH6_ZERO = 63;

/** The quick way for a well-formed graph6 line of a small graph; undefined for any other line. */
export function masksOfGraph6(line: string): Masks | undefined {
  const nodes = line.charCodeAt(0) - GRAPH6_ZERO;
  const length = 1 + Math.ceil((nodes * (nodes - 1)) / 12);
  if (!(nodes >= 1 && nodes <= MAX_MASK_NODES && line.length === length)) return undefined;
  const masks = new Array<number>(nodes).fill(0);
  for (let at = 1, from = 0, to = 1; at < length; at++) {
    const bits = line.charCodeAt(at) - GRAPH6_ZERO;
    if (bits >> 6 !== 0) return undefined;
    for (let bit = 32; bit > 0; bit >>= 1) {
      if (bits & bit) {
        if (to >= nodes) return undefined;
        masks[from] |= 1 << to;
        masks[to] |= 1 << from;
      }
      if (++from === to) {
        from = 0;
        to++;
      }
    }
  }
  return masks;
}
