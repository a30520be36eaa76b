import { type Block, blocks } from "./connectivity.ts";
import type { Topology } from "./network.ts";

export interface Needs {
  /** The terminals, and the nodes that stand between two of them. */
  nodes: Set<number>;
  /** The blocks that some path between terminals crosses. */
  used: Block[];
  /** The other blocks in reach, each before the one that it hangs from. */
  unused: Block[];
  /** Whether the terminals are connected at all. */
  connected: boolean;
}

/** What it takes to connect the terminals, of which there is at least one. */
export function needsOf(topology: Topology, terminals: readonly number[]): Needs {
  const nodes = new Set(terminals);
  const reached = new Set([terminals[0]]);
  const [used, unused]: Block[][] = [[], []];
  for (const block of blocks(topology, [terminals[0]])) {
    const ends = block.links.flatMap((link) => [topology.links[link].from, topology.links[link].to]);
    for (const node of ends) reached.add(node);
    const isUsed = ends.some((node) => node !== block.entry && nodes.has(node));
    if (isUsed) nodes.add(block.entry);
    (isUsed ? used : unused).push(block);
  }
  return { nodes, used, unused, connected: terminals.every((node) => reached.has(node)) };
}
