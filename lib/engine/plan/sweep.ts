/**
 * Plans along a path decomposition. A state says which nodes of the frontier are joined so far, and only states that
 * occur get an entry: on a planar network a Catalan number of them, where colourings would take a Bell number.
 */
import type { Size } from "../cost.ts";
import type { Crossing } from "../decompose/path-order.ts";
import type { Piece } from "../reduce.ts";
import type { Arena } from "../run/arena.ts";
import type { Elimination } from "./elimination.ts";
import { Frontier } from "./frontier.ts";
import { type End, seatedEnds } from "./seating.ts";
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

// For each state that a link leads to, as measured on grids, where most steps cross two links.
const TERMS_PER_STATE = 1.5;
const ROWS_PER_STATE = 0.5;
/** For each state of the widest frontier: two sets of states, the hash table and the moves. */
const SCRATCH_BYTES_PER_STATE = 120;
/** Reducing and storing a row takes about as long as this many terms. */
const TERMS_PER_ROW = 2.5;
/** Below this many states, how far a network is from planar does not show yet. */
const TELLING_STATES = 400;
/** Up to the widest frontier, a Bell number is below the Catalan number to this power. */
const MOST_EXCESS = 1.3;

/** What a sweep is expected to take, from the number of states after each link. */
export function sweepSize(states: readonly number[], width: number): Size {
  const total = states.reduce((sum, count) => sum + count, 0);
  const most = states.reduce((a, b) => Math.max(a, b), 0);
  // A sweep that goes on for longer than this at its full width is taken to repeat itself.
  const explored = Math.min(total, most * 3 * width ** 2);
  const bytesPerState = 8 * TERMS_PER_STATE + (explored < total ? 20 : 4) * ROWS_PER_STATE;
  return {
    width,
    steps: 2 * states.length,
    rows: ROWS_PER_STATE * total,
    terms: TERMS_PER_STATE * total,
    plannedTerms: TERMS_PER_STATE * explored,
    slots: 2 * most,
    planBytes: bytesPerState * explored + SCRATCH_BYTES_PER_STATE * most,
  };
}

export interface Sweep {
  piece: Piece;
  /** Has summed out all nodes but those that the sweep crosses, which come in its order. */
  elimination: Elimination;
  crossings: Crossing[];
  width: number;
  expectedStates(frontier: number): number;
}

export interface Outlook {
  size: Size;
  fraction: number;
}

/** Builds the plan, and after each step yields what the whole is now expected to take, so that it can be given up. */
export function* planSweep(sweep: Sweep, arena: Arena): Generator<Outlook, { result: Table; planBytes: number }> {
  const { crossings, width } = sweep;
  const expected = [1, ...crossings.map(({ frontier }) => sweep.expectedStates(frontier))];
  const expectedTotal = expected.reduce((a, b) => a + b);
  let size = sweepSize(expected, width);
  const frontier = new Frontier(arena, size.plannedTerms < size.terms);
  const ends = seatedEnds(sweep.piece, crossings);
  const links = new LinkTables(sweep.elimination);

  let result: Table = UNIT;
  let [most, done, excess] = [TELLING_STATES, 0, 1];
  for (let start = 0, end = 0; start < crossings.length; start = end) {
    end +=
      start + 1 < crossings.length && paysToPair(ends[start], ends[start + 1], expected[start + 1] / expected[start])
        ? 2
        : 1;
    const transitions = frontier.cross(ends.slice(start, end), (expected[end] / expected[start]) ** excess);
    result = computed(transitions, result, links.of(crossings.slice(start, end)));
    if (transitions.rows > 1.1 * most) {
      // More states than a planar network has now means still more where the frontier is wider.
      most = transitions.rows;
      excess = Math.min(MOST_EXCESS, Math.max(1, Math.log(most) / Math.log(expected[end])));
      size = sweepSize(
        expected.map((count) => count ** excess),
        width,
      );
    }
    for (const count of expected.slice(start + 1, end + 1)) done += count;
    const planBytes = Math.max(size.planBytes, arena.size + frontier.keptBytes);
    yield { size: { ...size, planBytes }, fraction: done / expectedTotal };
  }
  frontier.close();
  return { result, planBytes: arena.size + frontier.keptBytes };
}

/** Crossing two links in one step multiplies their terms, but saves the table between them. */
function paysToPair(first: End[], second: End[], growth: number): boolean {
  const termsPerState = (ends: End[]): number =>
    0.75 + ends.reduce((ways, end) => ways * (end.arrives ? end.roles : 1), 1);
  const [a, b] = [termsPerState(first), termsPerState(second)];
  return a * b < a + growth * (TERMS_PER_ROW + b);
}

/** The right operands of a sweep's steps. */
class LinkTables {
  private readonly counted = new Set<number>();
  private readonly known = new Map<string, Transitions>();

  constructor(private readonly elimination: Elimination) {}

  /** An entry for each choice of one entry from every link's table. */
  of(crossings: Crossing[]): Table {
    return crossings
      .map((crossing) => this.ofOne(crossing))
      .reduce((a, b) =>
        computed(
          this.remember(`${a.size}×${b.size}`, () => allProducts(a.size, b.size)),
          a,
          b,
        ),
      );
  }

  /** One table for all that lies between two nodes. A node's own factors go with the first of its links. */
  private ofOne({ from, to }: Crossing): Table {
    const { elimination, counted } = this;
    const between = elimination.factorsAt(from).filter(({ scope }) => scope[0] === to);
    const own = [from, to].flatMap((node) =>
      counted.has(node) ? [] : elimination.factorsAt(node).filter(({ scope }) => scope.length === 1),
    );
    counted.add(from).add(to);
    const { table } = elimination.product([...between, ...own]);
    return computed(
      this.remember(`${table.size}`, () => withJoinedEntry(table.size)),
      table,
      UNIT,
    );
  }

  private remember(key: string, make: () => Transitions): Transitions {
    const transitions = this.known.get(key) ?? make();
    this.known.set(key, transitions);
    return transitions;
  }
}

/** Copies a link's table and adds the weight of joining two members: that of one colour less that of two. */
function withJoinedEntry(size: number): Transitions {
  const copies = Array.from({ length: size }, (_, entry) => [entry, 0]);
  return listed([...copies.map(() => rowHeader(1)), rowHeader(2, 1)], [...copies, [1, 0], [0, 0]]);
}

function allProducts(left: number, right: number): Transitions {
  const terms = Array.from({ length: left * right }, (_, entry) => [Math.floor(entry / right), entry % right]);
  return listed(
    terms.map(() => rowHeader(1)),
    terms,
  );
}

function listed(rows: number[], terms: number[][]): Transitions {
  return { rows: rows.length, terms: terms.length, place: (arena) => arena.store([...rows, ...terms.flat()]) };
}
