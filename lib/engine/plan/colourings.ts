/**
 * Transitions between tables of colourings.
 *
 * Colour the members with c colours, and weigh each link by 1 if its ends agree and by P(it fails) if not. Summed
 * over all colourings with the root's colour fixed, that is Σ P(state)·c^(connected parts − 1) (Fortuin and
 * Kasteleyn), so c = 0 leaves the probability of one part. Only which nodes agree matters, so a table has one entry
 * for each partition. Tables then join entry by entry, and summing a node out takes one term for each of the k
 * colours in use and c − k = −k times the term for a new colour.
 *
 * Entries are in dictionary order of each node's choice: a colour in use, a new colour, then its other roles.
 */
import type { Arena } from "../run/arena.ts";
import { leftBitsFor, type Transitions, wordCount } from "./table.ts";

export interface Join {
  /** For each node of the joined scope, its roles other than member. */
  otherRoles: number[];
  inLeft: boolean[];
  inRight: boolean[];
  /** Whether the last node is summed out. */
  sumsOut: boolean;
}

/** [place][k]: the ways to go on from a place with k colours in use. */
function completions(otherRoles: readonly number[]): number[][] {
  const ways = [new Array<number>(otherRoles.length + 1).fill(1)];
  for (const roles of otherRoles.toReversed()) {
    const next = ways[0];
    ways.unshift(next.slice(1).map((withNewColour, used) => (used + roles) * next[used] + withNewColour));
  }
  return ways;
}

export function colouringCount(otherRoles: readonly number[]): number {
  return completions(otherRoles)[0][0];
}

export function joinTransitions(join: Join): Transitions {
  const { otherRoles, sumsOut } = join;
  const all = colouringCount(otherRoles);
  const kept = otherRoles.slice(0, -1);
  // Where no colour is in use, a new one counts −0 times; the root, which goes last, counts it once.
  const colourless = sumsOut && kept.length > 0 ? kept.reduce((product, roles) => product * roles, 1) : 0;
  const sizeOf = (holds: boolean[]): number => colouringCount(otherRoles.filter((_, place) => holds[place]));
  const leftBits = leftBitsFor(sizeOf(join.inLeft), sizeOf(join.inRight));
  const size = { rows: sumsOut ? colouringCount(kept) : all, terms: all - colourless, leftBits };
  return {
    ...size,
    place(arena) {
      const address = arena.allocate(4 * wordCount(size));
      const zeros = (count: number): number => arena.store(new Uint32Array(count));
      const operands = [join.inLeft, join.inRight].map((holds) => describeOperand(otherRoles, holds, arena));
      const scope = [otherRoles.length - 1, +sumsOut, arena.store(otherRoles), zeros(otherRoles.length)];
      arena.kernel.listJoin(arena.store([...scope, ...operands, address, address + 4 * size.rows, leftBits]));
      return address;
    },
  };
}

function describeOperand(otherRoles: number[], holds: boolean[], arena: Arena): number {
  const own = completions(otherRoles.filter((_, place) => holds[place]));
  const stride = own.length;
  const ways = new Uint32Array(stride * holds.length);
  let [places, held] = [0, 0];
  holds.forEach((isHeld, place) => {
    if (!isHeld) return;
    places |= 1 << place;
    ways.set(own[++held], stride * place);
  });
  return arena.store([places, arena.store(ways), stride, arena.store(new Uint32Array(3 * holds.length + 3))]);
}
