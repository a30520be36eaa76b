/** The states of a sweep's frontier, found link by link by the kernel. kernel/sweep.ts describes a state. */
import type { Arena } from "../run/arena.ts";
import { type Transitions, wordCount } from "./table.ts";

/** Of the kernel's 15 seats, one is for a node that arrives before another has left. */
export const WIDEST_FRONTIER = 14;
const EMPTY_SEATS = 0x20202020;
const STATE_WORDS = 4;

export interface End {
  seat: number;
  roles: number;
  arrives: boolean;
  leaves: boolean;
}

interface StateSet {
  words: Uint32Array;
  /** Where each kind of link has led from here. Only sets that are kept have this. */
  exits?: Map<string, Exit>;
}

interface Exit {
  transitions: Transitions;
  states: StateSet;
}

/** Whether a node that arrives takes the seat of one that leaves, which makes the rows of a grid repeat. */
export function swapsSeats(first: End, second: End): boolean {
  const replaces = (a: End, b: End): boolean => a.arrives && !a.leaves && b.leaves && !b.arrives;
  return replaces(first, second) || replaces(second, first);
}

export class Frontier {
  /** Of the transitions stored so far. */
  planBytes = 0;
  /** Of the sets kept so that their transitions can be used again. */
  keptBytes = 0;
  private states: StateSet = { words: new Uint32Array(STATE_WORDS).fill(EMPTY_SEATS) };
  private readonly kept = new Map<string, StateSet>();

  /** Keeps sets of states, up to `keepBytes`, in case they come round again. */
  constructor(
    private readonly arena: Arena,
    private readonly scratch: Arena,
    private readonly keepBytes: number,
  ) {}

  /** The right operand is the link's table of colourings, with one more entry: that it works between two members. */
  cross(first: End, second: End): Transitions {
    const key = [first, second].map((end) => Object.values(end).join()).join();
    const exit = this.states.exits?.get(key) ?? this.explore(first, second);
    if (exit.states.exits) this.states.exits?.set(key, exit);
    this.states = exit.states;
    return exit.transitions;
  }

  private explore(first: End, second: End): Exit {
    let found = this.search(first, second, new Uint32Array());
    const twin = this.kept.get(found.signature);
    if (twin) {
      // Again, numbered as the twin is. Its states are all reached if there are no more than before.
      const { rows } = found;
      found = this.search(first, second, twin.words);
      if (found.rows === rows) return { transitions: this.stored(found), states: twin };
    }
    const states: StateSet = { words: this.scratch.words(found.states, STATE_WORDS * found.rows).slice() };
    if (!twin && this.keptBytes + states.words.byteLength <= this.keepBytes) {
      this.keptBytes += states.words.byteLength;
      states.exits = new Map();
      this.kept.set(found.signature, states);
    }
    return { transitions: this.stored(found), states };
  }

  private stored(found: Found): Transitions {
    const address = this.arena.store(this.scratch.words(found.transitions, wordCount(found)));
    this.planBytes += 4 * wordCount(found);
    return { rows: found.rows, terms: found.terms, place: () => address };
  }

  private search(first: End, second: End, known: Uint32Array): Found {
    const { scratch } = this;
    const beforeCount = this.states.words.length / STATE_WORDS;
    const mostMoves = beforeCount * (1 + (first.arrives ? first.roles : 1) * (second.arrives ? second.roles : 1));
    const mostStates = mostMoves + known.length / STATE_WORDS;
    const hashBits = Math.ceil(Math.log2(1.25 * mostStates));

    scratch.clear();
    const ends = [first, second].map(({ seat, roles, arrives, leaves }) =>
      scratch.store([seat, roles, +arrives, +leaves]),
    );
    const before = scratch.store(this.states.words);
    const hashTable = scratch.allocate(4 * 2 ** hashBits);
    const moves = scratch.allocate(12 * mostMoves);
    const transitions = scratch.allocate(4 * wordCount({ rows: mostStates, terms: mostMoves }));
    const states = scratch.allocate(4 * STATE_WORDS * mostStates);
    scratch.words(states, known.length).set(known);
    const fields = [
      ...ends,
      +swapsSeats(first, second),
      before,
      beforeCount,
      states,
      known.length / STATE_WORDS,
      hashTable,
      hashBits,
      moves,
      0,
      transitions,
      0,
    ];
    const sweep = scratch.store(fields);
    scratch.kernel.sweepLink(sweep);
    const [, , , , , , rows, , , , terms, , fingerprint] = scratch.words(sweep, fields.length);
    return { rows, terms, states, transitions, signature: `${rows} ${fingerprint}` };
  }
}

interface Found {
  rows: number;
  terms: number;
  states: number;
  transitions: number;
  signature: string;
}
