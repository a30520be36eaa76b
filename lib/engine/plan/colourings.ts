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
import { rowHeader, type Transitions, wordCount } from "./table.ts";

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
  const size = { rows: sumsOut ? colouringCount(kept) : all, terms: all - colourless };
  return {
    ...size,
    place(arena) {
      const address = arena.allocate(4 * wordCount(size));
      writeJoin(join, arena.words(address, wordCount(size)), size.rows);
      return address;
    },
  };
}

/** Follows a colouring of the joined scope as it grows, and finds its index in a table over some of those nodes. */
class Restriction {
  /** [place]: what the nodes before it add to the index, and the colours that they use. */
  private readonly index: Int32Array;
  private readonly used: Int32Array;
  /** [place]: its colour, as this table numbers them. */
  private readonly colourAt: Int32Array;
  private readonly mask: number;
  private readonly ways: number[][];

  constructor(
    otherRoles: number[],
    private readonly holds: boolean[],
  ) {
    const own = completions(otherRoles.filter((_, place) => holds[place]));
    this.ways = holds.map((_, place) => own[holds.slice(0, place + 1).filter(Boolean).length]);
    this.mask = holds.reduce((bits, held, place) => (held ? bits | (1 << place) : bits), 0);
    this.index = new Int32Array(holds.length + 1);
    this.used = new Int32Array(holds.length + 1);
    this.colourAt = new Int32Array(holds.length);
  }

  /** The node at `place` takes the colour of the `peers` (a bit for each place), or else the other role `role`. */
  choose(place: number, peers: number, role: number): number {
    let index = this.index[place];
    let used = this.used[place];
    if (this.holds[place]) {
      const ways = this.ways[place];
      const peer = 31 - Math.clz32(peers & this.mask);
      if (role > 0) index += (used + role - 1) * ways[used] + ways[used + 1];
      else {
        this.colourAt[place] = peer < 0 ? used : this.colourAt[peer];
        index += this.colourAt[place] * ways[used];
        if (peer < 0) used++;
      }
    }
    this.used[place + 1] = used;
    this.index[place + 1] = index;
    return index;
  }
}

function writeJoin({ otherRoles, inLeft, inRight, sumsOut }: Join, words: Uint32Array, rows: number): void {
  const left = new Restriction(otherRoles, inLeft);
  const right = new Restriction(otherRoles, inRight);
  const last = otherRoles.length - 1;
  const placesOfColour = new Int32Array(last + 2);
  let row = 0;
  let word = rows;

  const choose = (place: number, colour: number, role: number, used: number): void => {
    const peers = placesOfColour[colour];
    const leftIndex = left.choose(place, peers, role);
    const rightIndex = right.choose(place, peers, role);
    if (place === last) {
      words[word++] = leftIndex;
      words[word++] = rightIndex;
      if (!sumsOut) words[row++] = rowHeader(1);
      return;
    }
    if (role === 0) placesOfColour[colour] |= 1 << place;
    visit(place + 1, role === 0 && colour === used ? used + 1 : used);
    placesOfColour[colour] = peers;
  };

  const visit = (place: number, used: number): void => {
    const summed = sumsOut && place === last;
    const start = word;
    if (summed && (used > 0 || last === 0)) choose(place, used, 0, used);
    for (let colour = 0; colour < (summed ? used : used + 1); colour++) choose(place, colour, 0, used);
    for (let role = 1; role <= otherRoles[place]; role++) choose(place, used, role, used);
    if (summed) words[row++] = rowHeader((word - start) / 2, used);
  };
  visit(0, 0);
}
