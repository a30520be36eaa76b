/**
 * Transitions between tables of colourings.
 *
 * Colour the members with c colours, and weigh each link by 1 if its ends agree and by P(it fails) if not. Summed
 * over all colourings with the root's colour fixed, that is Σ P(state)·c^(connected parts − 1) (Fortuin and
 * Kasteleyn), so c = 0 leaves the probability of one part. Only which nodes agree matters, so a table has one entry
 * for each partition. Tables then join entry by entry, and summing a node out takes one term for each of the k
 * colours in use and c − k = −k times the term for a new colour.
 *
 * The nodes outside behave like members of one more colour, which only a terminal cannot take. So until a terminal is
 * summed out, a table can be *folded*: it drops that role and has c = 1, which takes a Bell number one step down.
 *
 * Entries are in dictionary order of each node's choice: a colour in use, a new colour, then its other roles.
 */
import type { Arena } from "../run/arena.ts";
import { leftBitsFor, type Transitions, wordCount } from "./table.ts";

interface Join {
  /** For each node of the joined scope, its roles other than member. */
  otherRoles: number[];
  left: Layout;
  right: Layout;
  /** Whether the last node is summed out. */
  sumsOut: boolean;
  /** c above: 1 if the result is folded, and otherwise 0. */
  colours: number;
}

/** For each node of the joined scope, its other roles in an operand, or ABSENT. */
export type Layout = number[];
export const ABSENT = -1;

const held = (layout: Layout): number[] => layout.filter((roles) => roles !== ABSENT);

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
  const { otherRoles, left, right, sumsOut, colours } = join;
  const all = colouringCount(otherRoles);
  const kept = otherRoles.slice(0, -1);
  // Where c colours are in use, a new one counts 0 times; the root, which goes last, counts it once.
  const withAtMost = (used: number): number => kept.reduce((product, roles) => product * (roles + used), 1);
  const exhausted = sumsOut && kept.length > 0 ? withAtMost(colours) - colours * withAtMost(0) : 0;
  const leftBits = leftBitsFor(colouringCount(held(left)), colouringCount(held(right)));
  const size = { rows: sumsOut ? colouringCount(kept) : all, terms: all - exhausted, leftBits };
  return {
    ...size,
    place(arena) {
      const address = arena.allocate(4 * wordCount(size));
      const operands = [left, right].map((layout) => describeOperand(layout, arena));
      const placesOfChoice = arena.store(new Uint32Array(otherRoles.length + Math.max(...otherRoles)));
      const scope = [otherRoles.length - 1, +sumsOut, colours, arena.store(otherRoles), placesOfChoice];
      arena.kernel.listJoin(arena.store([...scope, ...operands, address, address + 4 * size.rows, leftBits]));
      return address;
    },
  };
}

function describeOperand(layout: Layout, arena: Arena): number {
  const own = completions(held(layout));
  const stride = own.length;
  const ways = new Uint32Array(stride * layout.length);
  let [places, count] = [0, 0];
  layout.forEach((roles, place) => {
    if (roles === ABSENT) return;
    places |= 1 << place;
    ways.set(own[++count], stride * place);
  });
  const trail = arena.store(new Uint32Array(3 * layout.length + 3));
  return arena.store([places, arena.store(layout), arena.store(ways), stride, trail]);
}
