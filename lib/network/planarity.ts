/** Planarity by the left-right criterion of de Fraysseix and Rosenstiehl, in linear time and without recursion. */
import type { Topology } from "./network.ts";
import { NONE, orient, type PalmTree, simpleNeighbours, walk } from "./planarity-search.ts";

/** K₃,₃, the smallest network that cannot be drawn without a crossing, has nine links. */
const FEWEST_NONPLANAR_LINKS = 9;

/** Whether the network can be drawn with no links crossing. Parallel links and self-loops make no difference. */
export function isPlanar(topology: Topology): boolean {
  if (topology.nodeCount < 5 || topology.links.length < FEWEST_NONPLANAR_LINKS) return true;
  const neighbours = simpleNeighbours(topology);
  const linkEnds = neighbours.reduce((sum, around) => sum + around.length, 0);
  return linkEnds <= 2 * (3 * topology.nodeCount - 6) && new Sides(orient(neighbours)).assign();
}

/** For each node, its distinct neighbours in the order they surround it in a drawing with no crossings, if any. */
export function planarEmbedding(topology: Topology): number[][] | undefined {
  const tree = orient(simpleNeighbours(topology));
  const sides = new Sides(tree);
  if (!sides.assign()) return undefined;
  const { arcs, outgoing, parentArc } = tree;
  const side = sides.resolve();
  for (const list of outgoing) list.sort((a, b) => side[a] * arcs[a].nesting - side[b] * arcs[b].nesting);

  // A back arc arrives beside the tree arc through which the search left its head.
  const leftBy = outgoing.map(() => NONE);
  const arrivals = arcs.map(() => ({ left: [] as number[], right: [] as number[] }));
  walk(
    tree,
    (arc) => {
      const { tail, head } = arcs[arc];
      if (parentArc[head] === arc) leftBy[tail] = arc;
      else arrivals[leftBy[head]][side[arc] < 0 ? "left" : "right"].push(tail);
    },
    () => true,
  );
  return outgoing.map((list, node) => [
    ...(parentArc[node] === NONE ? [] : [arcs[parentArc[node]].tail]),
    ...list.flatMap((arc) => [...arrivals[arc].left.reverse(), arcs[arc].head, ...arrivals[arc].right.reverse()]),
  ]);
}

/** Back arcs that must all lie on one side, chained through `reference` from the highest return to the lowest. */
interface Interval {
  low: number;
  high: number;
}

/** Two intervals that must lie on opposite sides. */
interface Conflict {
  left: Interval;
  right: Interval;
}

const emptyInterval = (): Interval => ({ low: NONE, high: NONE });

/** Puts every back arc to the left or the right of the tree, or finds that this cannot be done. */
class Sides {
  private readonly conflicts: Conflict[] = [];
  /** An arc's side is `side` times that of its `reference`. */
  private readonly reference: number[];
  private readonly side: number[];
  private readonly lowestArc: number[];
  private readonly conflictsBefore: number[];

  constructor(private readonly tree: PalmTree) {
    this.reference = tree.arcs.map(() => NONE);
    this.side = tree.arcs.map(() => 1);
    this.lowestArc = tree.arcs.map((_, arc) => arc);
    this.conflictsBefore = tree.arcs.map(() => 0);
  }

  assign(): boolean {
    const { arcs, parentArc, height, outgoing } = this.tree;
    const enter = (arc: number): void => {
      this.conflictsBefore[arc] = this.conflicts.length;
      if (parentArc[arcs[arc].head] === arc) return;
      this.conflicts.push({ left: emptyInterval(), right: { low: arc, high: arc } });
    };
    return walk(this.tree, enter, (arc) => {
      const { tail, head, low } = arcs[arc];
      if (parentArc[head] === arc) this.dropReturnsToTail(arc);
      if (low >= height[tail]) return true;
      if (arc !== outgoing[tail][0]) return this.constrain(arc, parentArc[tail]);
      this.lowestArc[parentArc[tail]] = this.lowestArc[arc];
      return true;
    });
  }

  /** −1 for left and 1 for right. */
  resolve(): number[] {
    const { reference, side } = this;
    for (let arc = 0; arc < side.length; arc++) {
      const chain: number[] = [];
      for (let at = arc; reference[at] !== NONE; at = reference[at]) chain.push(at);
      for (const at of chain.reverse()) {
        side[at] *= side[reference[at]];
        reference[at] = NONE;
      }
    }
    return side;
  }

  /** Sets the returns of `arc` against those of its earlier siblings. */
  private constrain(arc: number, parent: number): boolean {
    const { conflicts } = this;
    const { arcs } = this.tree;
    const merged: Conflict = { left: emptyInterval(), right: emptyInterval() };
    for (const { left, right } of conflicts.splice(this.conflictsBefore[arc]).reverse()) {
      if (left.high !== NONE && right.high !== NONE) return false;
      const own = left.high === NONE ? right : left;
      if (arcs[own.low].low > arcs[parent].low) this.extend(merged.right, own);
      else this.reference[own.low] = this.lowestArc[parent];
    }
    const clashes = ({ high }: Interval): boolean => high !== NONE && arcs[high].low > arcs[arc].low;
    while (conflicts.length > 0) {
      const { left, right } = conflicts[conflicts.length - 1];
      if (clashes(left) && clashes(right)) return false;
      if (!clashes(left) && !clashes(right)) break;
      conflicts.pop();
      this.extend(merged.right, clashes(left) ? right : left);
      this.extend(merged.left, clashes(left) ? left : right);
    }
    if (merged.left.high !== NONE || merged.right.high !== NONE) conflicts.push(merged);
    return true;
  }

  private extend(interval: Interval, below: Interval): void {
    if (below.high === NONE) return;
    if (interval.high === NONE) interval.high = below.high;
    else this.reference[interval.low] = below.high;
    interval.low = below.low;
  }

  /** On leaving a tree arc: back arcs that end at its tail constrain nothing further up. */
  private dropReturnsToTail(arc: number): void {
    const { conflicts } = this;
    const { arcs, height } = this.tree;
    const { tail } = arcs[arc];
    const endsAtTail = ({ low }: Interval): boolean => low === NONE || arcs[low].head === tail;
    while (conflicts.length > 0) {
      const { left, right } = conflicts[conflicts.length - 1];
      if (!endsAtTail(left) || !endsAtTail(right)) {
        this.trim(left, right, tail);
        this.trim(right, left, tail);
        if (arcs[arc].low >= height[tail]) return;
        const leftIsHigher = left.high !== NONE && (right.high === NONE || arcs[left.high].low > arcs[right.high].low);
        this.reference[arc] = leftIsHigher ? left.high : right.high;
        return;
      }
      conflicts.pop();
      if (left.low !== NONE) this.side[left.low] = -1;
    }
  }

  private trim(interval: Interval, opposite: Interval, node: number): void {
    while (interval.high !== NONE && this.tree.arcs[interval.high].head === node) {
      interval.high = this.reference[interval.high];
    }
    if (interval.high !== NONE || interval.low === NONE) return;
    this.reference[interval.low] = opposite.low;
    this.side[interval.low] = -1;
    interval.low = NONE;
  }
}
