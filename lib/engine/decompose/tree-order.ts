/** Tree decompositions, as orders of elimination. A node's bag is itself and the neighbours it has when it goes. */
import { type Adjacency, placesIn, type Random, restrict } from "./graph.ts";
import { NodeHeap } from "./heap.ts";

export interface TreeOrder {
  order: number[];
  /** For each node, the rest of its bag. */
  bags: number[][];
}

/**
 * Always takes the node that adds the fewest links (min-fill), with `noise` to vary the choice. Gives up, with
 * undefined, at a node with more than `widest` neighbours.
 */
export function minFillOrder(source: Adjacency, widest: number, random: Random, noise: number): TreeOrder | undefined {
  if (source.every((neighbours) => neighbours.size > widest)) return undefined;
  const graph = source.map((neighbours) => new Set(neighbours));
  const fill = graph.map(({ size }, node) => {
    let joined = 0;
    for (const other of graph[node]) joined += sharedNeighbours(graph, node, other).length;
    return (size * (size - 1) - joined) / 2;
  });
  const bias = graph.map(() => noise * random());
  const degreeWeight = 0.01 + noise * random() ** 2;
  const heap = new NodeHeap(graph.length);
  const rank = (node: number): void => heap.set(node, fill[node] + degreeWeight * graph[node].size + bias[node]);
  for (const node of graph.keys()) rank(node);

  const result: TreeOrder = { order: [], bags: new Array(graph.length) };
  for (let node = heap.pop(); node !== undefined; node = heap.pop()) {
    const bag = [...graph[node]];
    if (bag.length > widest) return undefined;
    for (let i = 0; i < bag.length && fill[node] > 0; i++) {
      for (let j = 0; j < i; j++) {
        const [a, b] = [bag[i], bag[j]];
        if (graph[a].has(b)) continue;
        const shared = sharedNeighbours(graph, a, b);
        for (const other of shared) {
          fill[other]--;
          if (other !== node) rank(other);
        }
        fill[a] += graph[a].size - shared.length;
        fill[b] += graph[b].size - shared.length;
        graph[a].add(b);
        graph[b].add(a);
      }
    }
    for (const other of bag) {
      fill[other] -= graph[other].size - bag.length;
      graph[other].delete(node);
      rank(other);
    }
    result.order.push(node);
    result.bags[node] = bag;
  }
  return result;
}

function sharedNeighbours(graph: Adjacency, a: number, b: number): number[] {
  if (graph[a].size > graph[b].size) return sharedNeighbours(graph, b, a);
  const shared: number[] = [];
  for (const other of graph[a]) if (graph[b].has(other)) shared.push(other);
  return shared;
}

/** The same decomposition, in an order that ends with `last` and comes to the nodes near it late. */
export function endingAt({ bags }: TreeOrder, last: number, random: Random): TreeOrder {
  const filled = bags.map((bag) => [...bag]);
  bags.forEach((bag, node) => {
    for (const other of bag) filled[other].push(node);
  });
  // Maximum cardinality search: on a chordal graph, its reverse eliminates without adding a link.
  const keys = bags.map(() => random());
  const heap = new NodeHeap(bags.length);
  const result: TreeOrder = { order: [], bags: new Array(bags.length) };
  for (let node: number | undefined = last; node !== undefined; node = heap.pop()) {
    result.order.push(node);
    result.bags[node] = filled[node].filter((other) => result.bags[other]);
    for (const other of filled[node]) if (!result.bags[other]) heap.set(other, --keys[other]);
  }
  result.order.reverse();
  return result;
}

/** Orders afresh, a few times, a region around one costly bag, and keeps whatever is no worse. */
export function reorderRegion(
  graph: Adjacency,
  current: TreeOrder,
  costOfBag: (size: number) => number,
  random: Random,
): TreeOrder {
  const costOf = (bag: number[]): number => costOfBag(bag.length + 1);
  const totalOf = (bags: number[][]): number => bags.reduce((sum, bag) => sum + costOf(bag), 0);
  let ticket = random() * totalOf(current.bags);
  const centre = current.bags.findIndex((bag) => {
    ticket -= costOf(bag);
    return ticket <= 0;
  });
  const { order, bags } = endingAt(current, Math.max(0, centre), random);

  // The region is closed towards the end of the order, so the bags of the other nodes do not depend on its order.
  const places = placesIn(order);
  const parentOf = (node: number): number => bags[node].reduce((a, b) => (places[a] < places[b] ? a : b));
  const children = bags.map((): number[] => []);
  for (const node of order.slice(0, -1)) children[parentOf(node)].push(node);
  const heap = new NodeHeap(bags.length);
  const region: number[] = [];
  const size = 16 + 112 * random() ** 2;
  for (let node: number | undefined = order.at(-1); node !== undefined && region.length < size; node = heap.pop()) {
    region.push(node);
    for (const child of children[node]) heap.set(child, 3 * random() - bags[child].length);
  }
  const local = new Map(region.map((node, place) => [node, place]));
  const torso = restrict(graph, region);
  for (const child of region.flatMap((node) => children[node]).filter((node) => !local.has(node))) {
    const attached = bags[child].map((node) => local.get(node) as number);
    for (const a of attached) for (const b of attached) if (a !== b) torso[a].add(b);
  }

  let bestCost = totalOf(region.map((node) => bags[node]));
  const widest = Math.max(...region.map((node) => bags[node].length));
  let best: TreeOrder | undefined;
  for (let trial = 0; trial < TRIALS_PER_REGION; trial++) {
    const found = minFillOrder(torso, widest, random, 4 * random());
    if (found && totalOf(found.bags) <= bestCost) [best, bestCost] = [found, totalOf(found.bags)];
  }
  if (!best) return { order, bags };
  for (const place of best.order) bags[region[place]] = best.bags[place].map((other) => region[other]);
  return { order: [...order.filter((node) => !local.has(node)), ...best.order.map((place) => region[place])], bags };
}

const TRIALS_PER_REGION = 4;
