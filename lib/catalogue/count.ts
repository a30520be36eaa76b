/**
 * Connected states of small simple graphs, in microseconds each.
 *
 * Let y = 1 + x, and F(S) = y^(links within S) for each set S of nodes. Under subset convolution, log F at S is the
 * polynomial Σ N_k x^k that counts the connected states of S. Differentiating by a node v that is not in S gives
 *
 *     (log F)(S + v) =      Σ F(T + v) · F^−1(S − T)
 *        F^−k(S + v) = −k · Σ F(T + v) · F^−(k+1)(S − T)       over the subsets T of S,
 *
 * and multiplying by F(T + v) is a shift. The powers of F involve no later node, so graphs that differ only in their
 * last nodes, as they come from a generator, share them, and a graph costs little more than 2^(nodes − 1) shifts.
 */
import { bitCount, type Masks } from "./masks.ts";

/**
 * Sums wrap around modulo 2^32, so only the result must fit. Its coefficients in y add up to 0, and their magnitudes
 * to at most twice the number of ordered partitions of nodes − 1 things; for 12 nodes each is below 1.63·10^9.
 */
export const MAX_COUNTED_NODES = 12;
/**
 * Going from y to x first takes out the factor (y − 1)^(nodes − 1), with values below 2^11 times the spanning trees.
 * From then on values only grow towards the counts, and C(56, 28) < 2^53 keeps those exact in a double.
 */
export const MAX_COUNTED_LINKS = 56;

const ROW = MAX_COUNTED_LINKS + 1;
const SETS = 1 << MAX_COUNTED_NODES;

/** Coefficients in y. Row 0 is the result, and F^−k(S) is in row `firstRow(k)` + S. */
const rows = new Int32Array(SETS * ROW);
const linksWithin = new Uint8Array(SETS);
const inX = new Float64Array(ROW);
/** For each node of the graph that the tables were last filled for, its neighbours among the earlier nodes. */
let earlier: number[] = [];

function firstRow(power: number): number {
  return SETS >> power;
}

for (let power = 1; power <= MAX_COUNTED_NODES; power++) rows[firstRow(power) * ROW] = 1;

/** The connected states with nodes − 1 working links, with one more, and so on up to all. */
export function countStates(masks: Masks): number[] {
  const last = masks.length - 1;
  if (earlier.length !== masks.length) earlier = masks.map(() => -1);
  let node = 0;
  while (node < last && earlier[node] === (masks[node] & ((1 << node) - 1))) node++;
  for (; node < last; node++) {
    enter(node, masks[node]);
    fillPowers(node, last - node);
  }
  enter(last, masks[last]);
  convolve(0, firstRow(1), (1 << last) - 1, 1 << last);
  return statesFromResult(last, linksWithin[(2 << last) - 1]);
}

function enter(node: number, neighbours: number): void {
  const bit = 1 << node;
  earlier[node] = neighbours & (bit - 1);
  for (let set = 0; set < bit; set++) linksWithin[set | bit] = linksWithin[set] + bitCount(set & neighbours);
}

/** F^−1 to F^−highest, at the sets whose last node is `node`. */
function fillPowers(node: number, highest: number): void {
  const bit = 1 << node;
  for (let power = 1; power <= highest; power++) {
    for (let set = 0; set < bit; set++) {
      const start = (firstRow(power) + (set | bit)) * ROW;
      convolve(start, firstRow(power + 1), set, bit);
      for (let at = start + linksWithin[set | bit]; at >= start; at--) rows[at] = Math.imul(rows[at], -power);
    }
  }
}

/** Writes Σ F(T + bit) · source(set − T), from index `start` on. */
function convolve(start: number, source: number, set: number, bit: number): void {
  const table = rows;
  const within = linksWithin;
  for (let at = start + within[set | bit]; at >= start; at--) table[at] = 0;
  for (let rest = set; ; rest = (rest - 1) & set) {
    const from = (source + rest) * ROW;
    const to = start + within[(set ^ rest) | bit];
    for (let term = within[rest]; term >= 0; term--) table[to + term] += table[from + term];
    if (rest === 0) return;
  }
}

function statesFromResult(fewest: number, links: number): number[] {
  const states: number[] = [];
  for (let power = 0; power <= links; power++) inX[power] = rows[power];
  for (let working = 0; working <= links; working++) {
    let sum = 0;
    for (let power = links; power >= working; power--) {
      sum += inX[power];
      inX[power] = sum;
    }
    if (working >= fewest) states.push(sum);
  }
  return states;
}
