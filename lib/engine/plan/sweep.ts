/**
 * Plans along a path decomposition. A state says which nodes of the frontier are joined so far, and only states that
 * occur get an entry: on a planar network a Catalan number of them, where colourings would take a Bell number.
 */
import type { Size } from "../cost.ts";
import type { Crossing } from "../decompose/path-order.ts";
import type { Piece } from "../reduce.ts";
import type { Arena } from "../run/arena.ts";
import type { Elimination } from "./elimination.ts";
import { type End, Frontier, swapsSeats } from "./frontier.ts";
import { rolesOf } from "./inputs.ts";
import { computed, rowHeader, type Table, type Transitions, UNIT } from "./table.ts";

/** Partitions of some of `size` nodes on a circle with no two groups crossing; the others take `otherRoles`. */
export function planarStateCount(size: number, otherRoles: number): number {
  let [total, binomial, catalan] = [0, 1, 1];
  for (let members = 0; members <= size; members++) {
    total += binomial * catalan * otherRoles ** (size - members);
    binomial *= (size - members) / (members + 1);
    catalan *= (4 * members + 2) / (members + 2);
  }
  return total;
}

const TERMS_PER_STATE = 1.75;
/** Transitions, and while they are found: two sets of states, the hash table and the moves. */
const PLAN_BYTES_PER_STATE = 4 + 8 * TERMS_PER_STATE;
const SCRATCH_BYTES_PER_STATE = 220;
/** Below this many states, how far a network is from planar does not show yet. */
const TELLING_STATES = 400;

/** A sweep this many times longer than the square of its width is taken to repeat itself. */
function repeatsAfter(width: number): number {
  return 3 * width ** 2;
}

/** What a sweep with these numbers of states is expected to take. */
export function sweepSize(states: readonly number[], width: number): Size {
  const rows = states.reduce((sum, count) => sum + count, 0);
  const most = states.reduce((a, b) => Math.max(a, b), 0);
  const explored = Math.min(rows, most * repeatsAfter(width));
  return {
    width,
    steps: 2 * states.length,
    rows,
    terms: TERMS_PER_STATE * rows,
    plannedTerms: TERMS_PER_STATE * explored,
    slots: 2 * most,
    planBytes: (PLAN_BYTES_PER_STATE + (explored < rows ? 16 : 0)) * explored + SCRATCH_BYTES_PER_STATE * most,
  };
}

export interface Sweep {
  piece: Piece;
  /** Has summed out all nodes but those that the sweep crosses, which come in its order. */
  elimination: Elimination;
  crossings: Crossing[];
  expectedStates(frontier: number): number;
}

/** Builds the plan, and after each link yields what the whole is now expected to take, so that it can be given up. */
export function* planSweep(
  sweep: Sweep,
  arena: Arena,
  scratch: Arena,
): Generator<{ size: Size; fraction: number }, { result: Table; planBytes: number }> {
  const { crossings, expectedStates } = sweep;
  const width = crossings.reduce((widest, { frontier }) => Math.max(widest, frontier), 0);
  const expected = crossings.map(({ frontier }) => expectedStates(frontier));
  const first = sweepSize(expected, width);
  const repeats = first.plannedTerms < first.terms;
  const frontier = new Frontier(arena, scratch, repeats ? Number.POSITIVE_INFINITY : 0);
  const seating = new Seating(sweep);
  const links = new LinkTables(sweep.elimination);

  let result: Table = UNIT;
  let [rows, most, size] = [0, 0, first];
  for (const [index, crossing] of crossings.entries()) {
    const transitions = frontier.cross(...seating.ends(crossing));
    result = computed(transitions, result, links.of(crossing));
    rows += transitions.rows;
    if (transitions.rows > Math.max(1.1 * most, TELLING_STATES)) {
      // More states than a planar network has now means still more where the frontier is wider.
      const excess = Math.max(1, Math.log(transitions.rows) / Math.log(expected[index]));
      size = sweepSize(
        expected.map((count) => count ** Math.min(excess, MOST_EXCESS)),
        width,
      );
      most = transitions.rows;
    }
    const planBytes = frontier.planBytes + frontier.keptBytes + SCRATCH_BYTES_PER_STATE * most;
    yield {
      size: { ...size, planBytes: Math.max(size.planBytes, planBytes) },
      fraction: Math.min(1, rows / size.rows),
    };
  }
  return { result, planBytes: frontier.planBytes + frontier.keptBytes + SCRATCH_BYTES_PER_STATE * most };
}

/** Up to the widest frontier, a Bell number is below the Catalan number to this power. */
const MOST_EXCESS = 1.3;

/** Gives each node a seat from its first link to its last. */
class Seating {
  private readonly seats: (number | undefined)[] = [];
  private readonly linksAhead = new Map<number, number>();

  constructor(private readonly sweep: Sweep) {
    for (const { from, to } of sweep.crossings) {
      for (const node of [from, to]) this.linksAhead.set(node, (this.linksAhead.get(node) ?? 0) + 1);
    }
  }

  /** In the order of the link's scope: the later node first. */
  ends({ from, to }: Crossing): [End, End] {
    const { seats } = this;
    const [first, second] = [this.end(to), this.end(from)];
    for (const end of [first, second]) if (end.leaves) seats[end.seat] = undefined;
    if (swapsSeats(first, second)) [seats[first.seat], seats[second.seat]] = [seats[second.seat], seats[first.seat]];
    return [first, second];
  }

  private end(node: number): End {
    const { seats } = this;
    const arrives = !seats.includes(node);
    if (arrives) seats[seats.includes(undefined) ? seats.indexOf(undefined) : seats.length] = node;
    const ahead = (this.linksAhead.get(node) as number) - 1;
    this.linksAhead.set(node, ahead);
    return {
      seat: seats.indexOf(node),
      roles: rolesOf(this.sweep.piece.nodes[node]).length,
      arrives,
      leaves: ahead === 0,
    };
  }
}

/** One table for all that lies between two nodes. A node's own factors go with the first of its links. */
class LinkTables {
  private readonly counted = new Set<number>();
  private readonly extensions = new Map<number, Transitions>();

  constructor(private readonly elimination: Elimination) {}

  of({ from, to }: Crossing): Table {
    const { elimination, counted } = this;
    const between = elimination.factorsAt(from).filter(({ scope }) => scope[0] === to);
    const own = [from, to].flatMap((node) =>
      counted.has(node) ? [] : elimination.factorsAt(node).filter(({ scope }) => scope.length === 1),
    );
    counted.add(from).add(to);
    const { table } = elimination.product([...between, ...own]);
    const extension = this.extensions.get(table.size) ?? withJoinedEntry(table.size);
    this.extensions.set(table.size, extension);
    return computed(extension, table, UNIT);
  }
}

/** Copies a link's table and adds the weight of joining two members: that of one colour less that of two. */
function withJoinedEntry(size: number): Transitions {
  const copies = Array.from({ length: size }, (_, entry) => entry);
  const words = [
    ...copies.map(() => rowHeader(1)),
    rowHeader(2, 1),
    ...[...copies, 1, 0].flatMap((entry) => [entry, 0]),
  ];
  return { rows: size + 1, terms: size + 2, place: (arena) => arena.store(words) };
}
