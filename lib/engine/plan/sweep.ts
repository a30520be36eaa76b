/**
 * Plans along a path decomposition. A state says which nodes of the frontier are joined so far, and only states that
 * occur get an entry: on a planar network a Catalan number of them, where colourings would take a Bell number.
 */
import type { Size } from "../cost.ts";
import type { Crossing } from "../decompose/path-order.ts";
import type { Piece } from "../reduce.ts";
import type { Crew } from "../run/crew.ts";
import type { Elimination } from "./elimination.ts";
import { Frontier } from "./frontier.ts";
import { LinkTables } from "./link-tables.ts";
import { type End, seatedEnds } from "./seating.ts";
import { computed, type Table, UNIT } from "./table.ts";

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
const SCRATCH_BYTES_PER_STATE = 150;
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
  const bytesPerState = 4 * TERMS_PER_STATE + (explored < total ? 20 : 4) * ROWS_PER_STATE;
  return {
    width,
    steps: 2 * states.length,
    rows: ROWS_PER_STATE * total,
    terms: TERMS_PER_STATE * total,
    plannedTerms: 0,
    sweptTerms: TERMS_PER_STATE * explored,
    slots: 2 * most,
    planBytes: bytesPerState * explored + SCRATCH_BYTES_PER_STATE * most,
  };
}

export interface Path {
  piece: Piece;
  /** Has summed out all nodes but those that the sweep crosses, which come in its order. */
  elimination: Elimination;
  crossings: Crossing[];
  width: number;
  expectedStates(frontier: number): number;
}

/** Builds the plan step by step, so that it can be given up. */
export class Sweep {
  result: Table = UNIT;
  fraction = 0;
  private size: Size;
  private crossed = 0;
  private readonly seen: number[] = [];
  private mostStates = TELLING_STATES;
  /** The states are about the expected ones to this power. */
  private excess = 1;
  /** Before the first link, and after each. */
  private readonly expected: number[];
  private readonly expectedTotal: number;
  private readonly ends: [End, End][];
  private readonly links: LinkTables;
  private readonly frontier: Frontier;

  constructor(
    private readonly path: Path,
    private readonly crew: Crew,
    withWorker: boolean,
  ) {
    this.expected = [1, ...path.crossings.map(({ frontier }) => path.expectedStates(frontier))];
    this.expectedTotal = this.expected.reduce((a, b) => a + b);
    this.size = sweepSize(this.expected, path.width);
    this.ends = seatedEnds(path.piece, path.crossings);
    this.links = new LinkTables(path.elimination);
    this.frontier = new Frontier(crew, { repeats: this.size.sweptTerms !== this.size.terms, withWorker });
  }

  get isDone(): boolean {
    return this.crossed === this.ends.length;
  }

  get planBytes(): number {
    return this.crew.arena.size + this.frontier.keptBytes;
  }

  /** What the whole is now expected to take. */
  get outlook(): Size {
    return { ...this.size, planBytes: Math.max(this.size.planBytes, this.planBytes) };
  }

  async step(): Promise<void> {
    const { expected, ends, crossed: start } = this;
    const paired =
      start + 1 < ends.length && paysToPair(ends[start], ends[start + 1], expected[start + 1] / expected[start]);
    const end = start + (paired ? 2 : 1);
    const transitions = await this.frontier.cross(
      ends.slice(start, end),
      (expected[end] / expected[start]) ** this.excess,
    );
    this.result = computed(transitions, this.result, this.links.of(this.path.crossings.slice(start, end)));
    for (; this.crossed < end; this.crossed++) {
      this.fraction += expected[this.crossed + 1] / this.expectedTotal;
      this.seen.push(transitions.rows);
    }
    if (transitions.rows > 1.1 * this.mostStates) {
      // More states than expected now means still more where the frontier is wider.
      this.mostStates = transitions.rows;
      this.excess = Math.min(MOST_EXCESS, Math.max(1, Math.log(transitions.rows) / Math.log(expected[end])));
      const ahead = expected.slice(end + 1).map((count) => count ** this.excess);
      this.size = sweepSize([...this.seen, ...ahead], this.path.width);
    }
  }

  close(): Promise<void> {
    return this.frontier.close();
  }
}

/** Crossing two links in one step multiplies their terms, but saves the table between them. */
function paysToPair(first: End[], second: End[], growth: number): boolean {
  const termsPerState = (ends: End[]): number =>
    0.75 + ends.reduce((ways, end) => ways * (end.arrives ? end.roles : 1), 1);
  const [a, b] = [termsPerState(first), termsPerState(second)];
  return a * b < a + growth * (TERMS_PER_ROW + b);
}
