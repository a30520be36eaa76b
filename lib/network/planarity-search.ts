/** The depth-first search beneath the planarity test: it directs tree arcs away from the root and back arcs towards it. */
import type { Topology } from "./network.ts";

export const NONE = -1;

interface Arc {
  tail: number;
  head: number;
  /** The two least heights that can be reached through this arc, by tree arcs and then one back arc. */
  low: number;
  secondLow: number;
  /** Of two arcs from one node, the one with the lower value must enclose the other. */
  nesting: number;
}

export interface PalmTree {
  arcs: Arc[];
  height: number[];
  parentArc: number[];
  /** For each node, its arcs by rising `nesting`. */
  outgoing: number[][];
}

/** Each node's neighbours, without repeats and without itself. */
export function simpleNeighbours({ nodeCount, links }: Topology): number[][] {
  const neighbours: number[][] = [];
  for (let node = 0; node < nodeCount; node++) neighbours.push([]);
  for (const { from, to } of links) {
    if (from === to) continue;
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const lastSeenFrom = neighbours.map(() => NONE);
  return neighbours.map((around, node) =>
    around.filter((other) => {
      const repeated = lastSeenFrom[other] === node;
      lastSeenFrom[other] = node;
      return !repeated;
    }),
  );
}

export function orient(neighbours: number[][]): PalmTree {
  const arcs: Arc[] = [];
  const height = neighbours.map(() => NONE);
  const parentArc = neighbours.map(() => NONE);
  const outgoing = neighbours.map((): number[] => []);
  const next = neighbours.map(() => 0);
  const finish = (arc: Arc): void => {
    arc.nesting = 2 * arc.low + (arc.secondLow < height[arc.tail] ? 1 : 0);
    if (parentArc[arc.tail] === NONE) return;
    const parent = arcs[parentArc[arc.tail]];
    const higherLow = arc.low === parent.low ? parent.secondLow : Math.max(arc.low, parent.low);
    parent.secondLow = Math.min(parent.secondLow, arc.secondLow, higherLow);
    parent.low = Math.min(parent.low, arc.low);
  };
  for (let root = 0; root < neighbours.length; root++) {
    if (height[root] !== NONE) continue;
    height[root] = 0;
    for (let node = root; node !== root || next[root] < neighbours[root].length; ) {
      if (next[node] === neighbours[node].length) {
        finish(arcs[parentArc[node]]);
        node = arcs[parentArc[node]].tail;
        continue;
      }
      const head = neighbours[node][next[node]++];
      const isNew = height[head] === NONE;
      if (!isNew && height[head] >= height[node] - 1) continue;
      const arc = { tail: node, head, low: height[isNew ? node : head], secondLow: height[node], nesting: 0 };
      outgoing[node].push(arcs.push(arc) - 1);
      if (isNew) {
        parentArc[head] = arcs.length - 1;
        height[head] = height[node] + 1;
        node = head;
      } else finish(arc);
    }
  }
  for (const list of outgoing) if (list.length > 1) list.sort((a, b) => arcs[a].nesting - arcs[b].nesting);
  return { arcs, height, parentArc, outgoing };
}

/** Goes through all arcs depth first, in the order of `outgoing`. Stops, and returns false, once `leave` does. */
export function walk(tree: PalmTree, enter: (arc: number) => void, leave: (arc: number) => boolean): boolean {
  const { arcs, parentArc, outgoing } = tree;
  const next = outgoing.map(() => 0);
  for (let root = 0; root < outgoing.length; root++) {
    if (parentArc[root] !== NONE) continue;
    for (let node = root; node !== root || next[root] < outgoing[root].length; ) {
      const exhausted = next[node] === outgoing[node].length;
      const arc = exhausted ? parentArc[node] : outgoing[node][next[node]++];
      if (!exhausted) enter(arc);
      if (!exhausted && parentArc[arcs[arc].head] === arc) node = arcs[arc].head;
      else if (leave(arc)) node = arcs[arc].tail;
      else return false;
    }
  }
  return true;
}
