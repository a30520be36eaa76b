/** Path decompositions, as orders of a sweep. The frontier is the swept nodes that still have links ahead. */
import { type Adjacency, placesIn, type Random } from "./graph.ts";

export interface Crossing {
  from: number;
  to: number;
  /** The size of the frontier after this link. */
  frontier: number;
}

/** The links in the order of a sweep over these nodes. At each node, links that free a seat come first. */
export function crossingsOf(graph: Adjacency, order: readonly number[]): Crossing[] {
  const places = placesIn(order);
  const ahead = graph.map((neighbours) => neighbours.size);
  const crossings: Crossing[] = [];
  let frontier = 0;
  for (const to of order) {
    const behind = [...graph[to]].filter((other) => places[other] < places[to]);
    for (const from of behind.sort((a, b) => ahead[a] - ahead[b] || places[a] - places[b])) {
      for (const end of [from, to]) {
        if (ahead[end] === graph[end].size) frontier++;
        if (--ahead[end] === 0) frontier--;
      }
      crossings.push({ from, to, frontier });
    }
  }
  return crossings;
}

/** A node far from all others: the last that a breadth-first search reaches, twice over. */
export function farNode(graph: Adjacency, random: Random): number {
  let far = Math.floor(random() * graph.length);
  for (let round = 0; round < 2; round++) {
    const reached = new Set([far]);
    for (far of reached) for (const other of graph[far]) reached.add(other);
  }
  return far;
}

interface Trail {
  node: number;
  before?: Trail;
}

interface Prefix {
  trail: Trail;
  /** For each node, its neighbours not yet swept. */
  ahead: Int32Array;
  swept: Uint8Array;
  frontier: number[];
  /** Nodes not yet swept that have a swept neighbour, oldest first. */
  candidates: number[];
  hash: number;
  cost: number;
}

interface Extension {
  prefix: Prefix;
  node: number;
  frontier: number;
  candidates: number;
  cost: number;
}

/** Beam search: keeps the `beam` narrowest prefixes of each length. Gives up past a frontier of `widest`. */
export function beamOrder(
  graph: Adjacency,
  start: number,
  { beam, widest }: { beam: number; widest: number },
  costOfFrontier: (size: number) => number,
  random: Random,
): number[] | undefined {
  const neighbours = graph.map((set) => [...set]);
  const hashes = graph.map(() => Math.floor(random() * 2 ** 30));
  const empty: Prefix = {
    trail: { node: start },
    ahead: Int32Array.from(neighbours, (list) => list.length),
    swept: new Uint8Array(graph.length),
    frontier: [],
    candidates: [start],
    hash: 0,
    cost: 0,
  };

  const assess = (prefix: Prefix, node: number): Extension => {
    const { ahead, swept } = prefix;
    let frontier = prefix.frontier.length + (ahead[node] > 0 ? 1 : 0);
    let candidates = prefix.candidates.length - 1;
    for (const other of neighbours[node]) {
      if (swept[other]) frontier -= ahead[other] === 1 ? 1 : 0;
      else if (ahead[other] === neighbours[other].length) candidates++;
    }
    const links = neighbours[node].length - ahead[node];
    return { prefix, node, frontier, candidates, cost: prefix.cost + links * costOfFrontier(frontier) };
  };

  const extend = ({ prefix, node, cost }: Extension): Prefix => {
    // A lone prefix has no sibling to share its arrays with, which keeps a plain greedy sweep linear.
    const [ahead, swept] = beam === 1 ? [prefix.ahead, prefix.swept] : [prefix.ahead.slice(), prefix.swept.slice()];
    const candidates = prefix.candidates.filter((other) => other !== node);
    swept[node] = 1;
    for (const other of neighbours[node]) {
      if (ahead[other]-- === neighbours[other].length && !swept[other]) candidates.push(other);
    }
    const frontier = [...prefix.frontier, node].filter((other) => ahead[other] > 0);
    const trail = { node, before: prefix === empty ? undefined : prefix.trail };
    return { trail, ahead, swept, frontier, candidates, hash: prefix.hash ^ hashes[node], cost };
  };

  let prefixes = [empty];
  for (let length = 0; length < graph.length; length++) {
    const cheapest = new Map<number, Extension>();
    for (const prefix of prefixes) {
      if (prefix.frontier.length > widest || prefix.candidates.length > widest ** 2) continue;
      for (const node of prefix.candidates) {
        const extension = assess(prefix, node);
        const hash = prefix.hash ^ hashes[node];
        if (extension.cost < (cheapest.get(hash)?.cost ?? Number.POSITIVE_INFINITY)) cheapest.set(hash, extension);
      }
    }
    const ranked = [...cheapest.values()].sort(
      (a, b) => a.frontier - b.frontier || a.candidates - b.candidates || a.cost - b.cost,
    );
    prefixes = ranked.slice(0, beam).map(extend);
    if (prefixes.length === 0) return undefined;
  }
  const order: number[] = [];
  for (let trail: Trail | undefined = prefixes[0].trail; trail; trail = trail.before) order.push(trail.node);
  return order.reverse();
}
