/**
 * The polynomial of one piece. A working state has at least terminals − 1 working links, so R = r^(terminals − 1)·H(q),
 * and H, which is short, is found from its values modulo primes.
 */
import {
  chineseRemainder,
  interpolateMod,
  inverseMod,
  largestPrimes,
  multiplyMod,
  powerMod,
  primeCountFor,
} from "../algebra/modular.ts";
import { checkpoint, type JobOptions } from "../job.ts";
import { accept, type Cost } from "./cost.ts";
import { denseCost, densePolynomial } from "./dense.ts";
import { spanningTreeBits, spanningTreesMod } from "./kirchhoff.ts";
import type { Input } from "./plan/inputs.ts";
import { type Plan, planPiece, type Request } from "./plan/plan.ts";
import { PERFECT, type Piece } from "./reduce.ts";
import { Arena } from "./run/arena.ts";
import { type Linear, runLanes } from "./run/lanes.ts";

/** Past q = 1, where r is 0, and q = 0, which is left for a check. */
const FIRST_POINT = 2;
const SECONDS_PER_INTERPOLATED_PAIR = 3e-9;

/** The power of r that `reducedPolynomial` leaves out. */
export function fewestLinks({ nodes, links }: Piece): number {
  const perfectLinks = links.filter(({ part }) => part === PERFECT).length;
  return Math.max(0, nodes.filter(({ terminal }) => terminal).length - 1 - perfectLinks);
}

export function isAllTerminal({ nodes, links }: Piece): boolean {
  return nodes.every((node) => node.terminal && !node.closable) && links.every(({ part }) => part !== PERFECT);
}

/** H, in powers of q, and the seconds that it was predicted to take. */
export function reducedPolynomial(piece: Piece, job: JobOptions): Promise<{ value: bigint[]; seconds: number }> {
  return Arena.use(async (arena) => {
    const request = requestFor(piece, job);
    const { cost, plan } = await planPiece(request, arena, job);
    accept(cost, job);
    const value = plan
      ? await interpolated(piece, plan, arena, job)
      : withoutPowersOfR(await densePolynomial(piece, cost, arena, job), fewestLinks(piece));
    verify(piece, value);
    return { value, seconds: cost.seconds };
  });
}

export function predictReducedPolynomial(piece: Piece, job: JobOptions): Promise<Cost> {
  return Arena.use(
    async (arena) => (await planPiece({ ...requestFor(piece, job), predictOnly: true }, arena, job)).cost,
  );
}

function termCount(piece: Piece): number {
  return piece.links.length - fewestLinks(piece) + 1;
}

/**
 * With all nodes as terminals, H's coefficients are not negative and add up to the number of spanning trees. In any
 * case, H = Σ F_j·q^j·(1 − q)^(terms − 1 − j) with F_j ≤ C(links, j), which bounds them by 3^links / 2^fewestLinks.
 */
function coefficientBits(piece: Piece, treeBits: (piece: Piece) => number): number {
  return 1 + (isAllTerminal(piece) ? treeBits(piece) : Math.log2(3) * piece.links.length - fewestLinks(piece));
}

/** Within a few percent on planar networks, and costs nothing however wide they are. */
function roughTreeBits({ nodeCount, links }: Piece): number {
  const entropy = (share: number): number => -share * Math.log2(share || 1);
  const share = (nodeCount - 1) / Math.max(1, links.length);
  return 0.85 * links.length * (entropy(share) + entropy(1 - share));
}

function requestFor(piece: Piece, job: JobOptions): Request {
  const terms = termCount(piece);
  const lanes = terms * primeCountFor(coefficientBits(piece, roughTreeBits));
  const isLink = new Set(piece.links.map(({ part }) => part));
  return {
    piece,
    model: { standIn: (part) => (isLink.has(part) ? 0 : PERFECT) },
    workload: { lanes, finishSeconds: SECONDS_PER_INTERPOLATED_PAIR * lanes * (terms + 200), finishBytes: 40 * lanes },
    rival: isAllTerminal(piece) ? denseCost(piece, job) : undefined,
  };
}

async function interpolated(piece: Piece, plan: Plan, arena: Arena, job: JobOptions): Promise<bigint[]> {
  const primes = largestPrimes(primeCountFor(coefficientBits(piece, spanningTreeBits)));
  const points = Array.from({ length: termCount(piece) }, (_, index) => FIRST_POINT + index);
  const inputValue = ({ part, works, fails }: Input): Linear => ({
    constant: BigInt(works),
    slope: part === PERFECT ? 0 : fails - works,
  });
  const [values] = await runLanes(plan, { primes, points, inputValue }, arena, job);

  const exponent = fewestLinks(piece);
  const residues: Int32Array[] = [];
  for (const [index, prime] of primes.entries()) {
    await checkpoint(job, "interpolating", index / primes.length);
    const reduced = points.map((q, at) =>
      multiplyMod(
        values[index * points.length + at],
        powerMod(inverseMod(prime + 1 - q, prime), exponent, prime),
        prime,
      ),
    );
    residues.push(interpolateMod(reduced, FIRST_POINT, prime));
  }
  const combine = chineseRemainder(primes);
  return points.map((_, power) => combine((index) => residues[index][power]));
}

/** Dividing by 1 − q is taking running sums. */
function withoutPowersOfR(inPowersOfQ: bigint[], exponent: number): bigint[] {
  const quotient = inPowersOfQ.slice(0, inPowersOfQ.length - exponent);
  for (let round = 0; round < exponent; round++) {
    for (let power = 1; power < quotient.length; power++) quotient[power] += quotient[power - 1];
  }
  return quotient;
}

/** R(1) = 1, and Kirchhoff's count modulo a prime that took no part. */
function verify(piece: Piece, reduced: bigint[]): void {
  const prime = 2 ** 27 - 39;
  const trees = isAllTerminal(piece) ? spanningTreesMod(piece, prime) : undefined;
  const sum = reduced.reduce((a, b) => a + b);
  if (reduced[0] !== 1n || (trees !== undefined && sum % BigInt(prime) !== BigInt(trees))) {
    throw new Error("the polynomial failed its own check");
  }
}
