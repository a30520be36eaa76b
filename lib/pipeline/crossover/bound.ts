/** Bounds on a ladder's reliability. The chain only adds and multiplies chances, so rounding one way keeps a bound. */
import { exactly, type Interval } from "../../algebra/interval.ts";
import { complement, type Rational } from "../../algebra/rational.ts";
import { armMatrix, BOTH, type Chain, type Matrix, STATES } from "./chain.ts";
import type { Pair } from "./ladder.ts";

/** Equal arms in a row, each but the ladder's first with a crossover before it. */
export interface Run<T> {
  arms: Pair<T>;
  repeats: number;
}

/** In fixed-point arithmetic with `bits` places, always rounding towards `side`. */
export class Bound {
  readonly zero = 0n;
  readonly one: bigint;
  private readonly point: bigint;
  private readonly crossover: Matrix<bigint>;
  private readonly endValves: Matrix<bigint>;

  constructor(
    { crossover, valve }: Chain,
    bits: number,
    private readonly side: keyof Interval,
  ) {
    this.point = BigInt(bits);
    this.one = 1n << this.point;
    this.crossover = crossover.map((row) => row.map((chance) => this.rounded(chance)));
    this.endValves = this.armsOf([exactly(valve), exactly(valve)]);
  }

  readonly multiply = (a: bigint, b: bigint): bigint => this.shortened(a * b);

  reliability(runs: Run<Interval>[]): Rational {
    let state = [this.endValves[BOTH]];
    for (const [index, run] of runs.entries()) {
      const arms = this.armsOf(run.arms);
      if (index === 0) state = this.product(state, arms);
      state = this.timesPower(state, this.product(this.crossover, arms), run.repeats - (index === 0 ? 1 : 0));
    }
    return this.supplied(this.product(state, this.endValves)[0]);
  }

  /** That the supply gets past a crossover which both lines feed. */
  passable(): Rational {
    return this.supplied(this.crossover[BOTH]);
  }

  private supplied([, first, second, both]: bigint[]): Rational {
    return { num: first + second + both, den: this.one };
  }

  private armsOf(arms: Pair<Interval>): Matrix<bigint> {
    const [up1, up2] = arms.map((arm) => this.rounded(arm[this.side]));
    const [down1, down2] = arms.map((arm) => this.rounded(complement(this.side === "low" ? arm.high : arm.low)));
    return armMatrix([up1, up2], [down1, down2], this);
  }

  private product(a: Matrix<bigint>, b: Matrix<bigint>): Matrix<bigint> {
    return a.map((row) =>
      STATES.map((to) => this.shortened(row.reduce((sum, value, via) => sum + value * b[via][to], 0n))),
    );
  }

  private timesPower(state: Matrix<bigint>, matrix: Matrix<bigint>, exponent: number): Matrix<bigint> {
    const next = exponent % 2 === 1 ? this.product(state, matrix) : state;
    return exponent > 1 ? this.timesPower(next, this.product(matrix, matrix), exponent >> 1) : next;
  }

  private rounded({ num, den }: Rational): bigint {
    return ((num << this.point) + (this.side === "high" ? den - 1n : 0n)) / den;
  }

  private shortened(product: bigint): bigint {
    return this.side === "high" ? -(-product >> this.point) : product >> this.point;
  }
}
