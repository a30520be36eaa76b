/** The fewest evenly spaced crossovers that reach a reliability. More can be worse, so every count is ruled on. */
import { exactly, expInterval, type Interval, logInterval, multiplyIntervals } from "../../algebra/interval.ts";
import { bitLength, complement, ONE, type Rational, rational } from "../../algebra/rational.ts";
import { LimitError } from "../../errors.ts";
import { checkpoint, type JobOptions } from "../../job.ts";
import { armMatrix, BOTH, crossoverMatrix, type Matrix, STATES } from "./chain.ts";
import type { Joint, Pair } from "./ladder.ts";

export const MAX_CROSSOVERS = 2000;

/** Null if no number of crossovers can. `reaches` settles a count that an upper bound cannot rule out. */
export async function fewestCrossovers(
  lines: Pair<Rational>,
  joint: Joint<Rational>,
  required: Rational,
  reaches: (count: number) => Promise<boolean>,
  job: JobOptions,
): Promise<number | null> {
  if (await reaches(0)) return 0;
  // No crossover makes a certainty of a risk, and none is of use if it, or one of the lines, never works.
  if (required.num === required.den || [...lines, joint.crossover].some(({ num }) => num === 0n)) return null;
  const bits = bitLength(required.den) + 64;
  const upper = new UpperBounds(bits);
  const fallsShort = (bound: bigint): boolean => bound * required.den < required.num * upper.one;
  const crossover = (await crossoverMatrix(joint, job)).map((row) => row.map((chance) => upper.of(chance)));
  const valve = exactly(joint.valves?.chance ?? ONE);
  const endValves = upper.arms([valve, valve]);
  const logs = lines.map((p) => logInterval(p, bits));
  let allPassable = upper.one;
  for (let count = 1; count <= MAX_CROSSOVERS; count++) {
    await checkpoint(job, "trying counts of crossovers", count / MAX_CROSSOVERS);
    // Even between perfect arms the supply must get past every crossover, which only gets less likely from here on.
    allPassable = upper.multiply(allPassable, supplied(crossover));
    if (fallsShort(allPassable)) return null;
    const [first, second] = logs.map((log) => {
      const { low, high } = multiplyIntervals(log, exactly(rational(1, count + 1)));
      return { low: expInterval(low, bits).low, high: expInterval(high, bits).high };
    });
    const arms = upper.arms([first, second]);
    const steps = [endValves, upper.power(upper.product(arms, crossover), count), arms, endValves];
    if (!fallsShort(supplied(steps.reduce((a, b) => upper.product(a, b)))) && (await reaches(count))) return count;
  }
  throw new LimitError(
    `no number of evenly spaced crossovers up to ${MAX_CROSSOVERS} reaches the required reliability`,
  );
}

function supplied(matrix: Matrix<bigint>): bigint {
  return matrix[BOTH][1] + matrix[BOTH][2] + matrix[BOTH][BOTH];
}

/** Fixed-point arithmetic on numbers that are never negative, always rounding up. */
class UpperBounds {
  readonly zero = 0n;
  readonly one: bigint;
  private readonly point: bigint;

  constructor(bits: number) {
    this.point = BigInt(bits);
    this.one = 1n << this.point;
  }

  readonly multiply = (a: bigint, b: bigint): bigint => ((a * b) >> this.point) + 1n;

  of({ num, den }: Rational): bigint {
    return (num << this.point) / den + 1n;
  }

  arms([first, second]: Pair<Interval>): Matrix<bigint> {
    const up: Pair<bigint> = [this.of(first.high), this.of(second.high)];
    return armMatrix(up, [this.of(complement(first.low)), this.of(complement(second.low))], this);
  }

  product(a: Matrix<bigint>, b: Matrix<bigint>): Matrix<bigint> {
    return a.map((row) =>
      STATES.map((to) => (row.reduce((sum, value, via) => sum + value * b[via][to], 0n) >> this.point) + 1n),
    );
  }

  power(matrix: Matrix<bigint>, exponent: number): Matrix<bigint> {
    if (exponent === 1) return matrix;
    const half = this.power(matrix, exponent >> 1);
    const square = this.product(half, half);
    return exponent % 2 === 1 ? this.product(square, matrix) : square;
  }
}
