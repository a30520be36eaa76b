/**
 * Every simple graph once up to isomorphism, by McKay's canonical augmentation: a graph's one parent is what is left
 * without a chosen node of the least degree. The order of the graphs decides which shard holds which.
 */
import { isPlanar } from "../network/planarity.ts";
import { type Labels, orbitsFixing, symmetryOf } from "./canonical.ts";
import { bitCount, linkCount, lowestBit, type Masks, partCount, topologyOfMasks } from "./masks.ts";
import type { Query } from "./query.ts";

/** What a graph may be if it is to grow into a connected one that the query asks for. */
export interface Goal {
  /** By the number of nodes so far, up to the number wanted. */
  fewestLinks: number[];
  mostRings: number;
  maxDegree: number;
  planar: boolean;
}

export function goalOf(nodes: number, { links, maxDegree, planar }: Query): Goal {
  const [fewest, most] = links ?? [0, Number.POSITIVE_INFINITY];
  const fewestLinks = [Math.max(fewest, nodes - 1)];
  // A node of the least degree takes with it no more than the mean degree.
  for (let size = nodes; size > 0; size--)
    fewestLinks.unshift(fewestLinks[0] - Math.floor((2 * fewestLinks[0]) / size));
  // Asking for more links than the filters allow would otherwise try every smaller graph.
  const isPossible = 2 * fewest <= nodes * (maxDegree ?? nodes) && !(planar && nodes > 2 && fewest > 3 * nodes - 6);
  return { fewestLinks, mostRings: isPossible ? most - nodes + 1 : -1, maxDegree: maxDegree ?? nodes, planar };
}

/**
 * The graphs with `nodes` nodes that grow from `graph`, connected or not, those of one parent at a time. Every step on
 * the way yields an empty list, so that the caller can be interrupted where the filters let little through.
 */
export function* families(graph: Masks, nodes: number, goal: Goal): Generator<Masks[]> {
  if (graph.length === nodes) yield [graph];
  else if (graph.length === nodes - 1) yield children(graph, goal);
  else {
    yield [];
    for (const child of children(graph, goal)) yield* families(child, nodes, goal);
  }
}

function children(parent: Masks, goal: Goal): Masks[] {
  const size = parent.length;
  const links = linkCount(parent);
  const degrees = parent.map(bitCount);
  const least = Math.min(size, ...degrees);
  const nodesOfDegree = (degree: number): number =>
    degrees.reduce((set, each, node) => (each === degree ? set | (1 << node) : set), 0);
  const [full, weakest] = [nodesOfDegree(goal.maxDegree), nodesOfDegree(least)];
  const mostDegree = Math.min(least + 1, size, goal.maxDegree);
  const { automorphisms } = symmetryOf(topologyOfMasks(parent));
  const seen = new Set<number>();
  const found: Masks[] = [];
  for (let degree = Math.max(0, goal.fewestLinks[size + 1] - links); degree <= mostDegree; degree++) {
    const required = degree > least ? weakest : 0;
    for (let set = (1 << degree) - 1; set < 1 << size; set = nextOfSameCount(set)) {
      if ((set & full) !== 0 || (set & required) !== required || seen.has(set)) continue;
      if (automorphisms.length > 0) addOrbit(seen, set, automorphisms);
      const child = parent.map((neighbours, node) => neighbours | (((set >> node) & 1) << size));
      child.push(set);
      if (links + degree - child.length + partCount(child) > goal.mostRings || !isLastNodeChosen(child)) continue;
      if (!goal.planar || isPlanar(topologyOfMasks(child))) found.push(child);
    }
  }
  return found;
}

/** The next larger set with as many members (Gosper); past every set if there is none. */
function nextOfSameCount(set: number): number {
  if (set === 0) return 1 << 30;
  const carried = set + (set & -set);
  return carried | ((set ^ carried) >> (2 + lowestBit(set)));
}

function addOrbit(seen: Set<number>, set: number, automorphisms: Labels[]): void {
  const open = [set];
  seen.add(set);
  for (const member of open) {
    for (const permutation of automorphisms) {
      let image = 0;
      for (let rest = member; rest !== 0; rest &= rest - 1) image |= 1 << permutation[lowestBit(rest)];
      if (!seen.has(image)) open.push(image);
      seen.add(image);
    }
  }
}

/** Of the nodes of the least degree, as the last one is, the chosen has the highest score and then the lowest label. */
function isLastNodeChosen(graph: Masks): boolean {
  const last = graph.length - 1;
  const degree = bitCount(graph[last]);
  const own = score(graph, last);
  const rivals: number[] = [];
  for (let node = 0; node < last; node++) {
    if (bitCount(graph[node]) !== degree) continue;
    const lead = score(graph, node) - own;
    if (lead > 0) return false;
    if (lead === 0) rivals.push(node);
  }
  // Swapping two nodes with the same neighbours is an automorphism.
  if (rivals.every((node) => ((graph[node] ^ graph[last]) & ~((1 << node) | (1 << last))) === 0)) return true;
  const { labels, automorphisms } = symmetryOf(topologyOfMasks(graph));
  const chosen = rivals.reduce((lowest, node) => (labels[node] < labels[lowest] ? node : lowest), last);
  const orbits = orbitsFixing([], automorphisms, graph.length);
  return orbits.find(chosen) === orbits.find(last);
}

/** Tells most nodes apart without the cost of labelling the graph. */
function score(graph: Masks, node: number): number {
  let sum = 0;
  for (let rest = graph[node]; rest !== 0; rest &= rest - 1) {
    const around = graph[lowestBit(rest)];
    sum += (17 * bitCount(around) + bitCount(around & graph[node])) ** 2;
  }
  return sum;
}
