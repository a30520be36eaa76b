/** Connected parts, blocks and bridges. Nothing here recurses, so a path of any length is safe. */
import type { Topology } from "./network.ts";

export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    this.reset();
  }

  reset(): void {
    for (let item = 0; item < this.parent.length; item++) this.parent[item] = item;
  }

  find(item: number): number {
    const { parent } = this;
    let at = item;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Returns whether the two were apart. */
  join(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    return rootA !== rootB;
  }
}

/** The nodes of each connected part, in rising order. */
export function connectedParts({ nodeCount, links }: Topology): number[][] {
  const sets = new DisjointSets(nodeCount);
  for (const { from, to } of links) sets.join(from, to);
  const parts = new Map<number, number[]>();
  for (let node = 0; node < nodeCount; node++) {
    const part = parts.get(sets.find(node));
    if (part) part.push(node);
    else parts.set(node, [node]);
  }
  return [...parts.values()];
}

/** Independent rings (the cycle rank), self-loops aside. */
export function ringCount(topology: Topology): number {
  const links = topology.links.filter(({ from, to }) => from !== to).length;
  return links - topology.nodeCount + connectedParts(topology).length;
}

/** For each node, the indices of its links, self-loops aside. */
export function incidentLinks({ nodeCount, links }: Topology): number[][] {
  const incident = Array.from({ length: nodeCount }, (): number[] => []);
  links.forEach(({ from, to }, link) => {
    if (from === to) return;
    incident[from].push(link);
    incident[to].push(link);
  });
  return incident;
}

/** A bridge, or a largest piece that no single node cuts. */
export interface Block {
  /** Its node nearest to where the search began. */
  entry: number;
  links: number[];
}

/** The blocks that can be reached from `starts` (default: all), each before the one that it hangs from. */
export function blocks(topology: Topology, starts?: number[]): Block[] {
  const { nodeCount, links } = topology;
  const incident = incidentLinks(topology);
  const depth = new Int32Array(nodeCount).fill(-1);
  const lowest = new Int32Array(nodeCount);
  const found: Block[] = [];
  const open: number[] = [];
  for (const start of starts ?? depth.keys()) {
    if (depth[start] >= 0) continue;
    depth[start] = 0;
    const path = [{ node: start, via: -1, next: 0, firstOpen: 0 }];
    while (path.length > 0) {
      const top = path[path.length - 1];
      const { node } = top;
      if (top.next < incident[node].length) {
        const link = incident[node][top.next++];
        const other = links[link].from + links[link].to - node;
        if (link === top.via || depth[other] > depth[node]) continue;
        if (depth[other] < 0) {
          depth[other] = lowest[other] = path.length;
          path.push({ node: other, via: link, next: 0, firstOpen: open.length });
        }
        lowest[node] = Math.min(lowest[node], depth[other]);
        open.push(link);
        continue;
      }
      path.pop();
      if (path.length === 0) break;
      const entry = path[path.length - 1].node;
      lowest[entry] = Math.min(lowest[entry], lowest[node]);
      if (lowest[node] >= depth[entry]) found.push({ entry, links: open.splice(top.firstOpen) });
    }
  }
  return found;
}

/** The indices of the links whose loss splits a connected part, in rising order. */
export function bridges(topology: Topology): number[] {
  return blocks(topology)
    .flatMap(({ links }) => (links.length === 1 ? links : []))
    .sort((a, b) => a - b);
}
