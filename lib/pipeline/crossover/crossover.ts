/** Two lines with any number of crossovers: the reliability, the best positions and the fewest that suffice. */
import { checkDigits, parseDecimal, parseProbability } from "../../algebra/decimal.ts";
import { numeral, variable } from "../../algebra/expression.ts";
import {
  addIntervals,
  certified,
  exactly,
  type Interval,
  powerInterval,
  subtractIntervals,
} from "../../algebra/interval.ts";
import { compare, divide, ONE, type Rational, rational } from "../../algebra/rational.ts";
import type { Outcome } from "../../analysis/evaluate.ts";
import { type SymbolicReliability, systemFormula } from "../../analysis/formula.ts";
import { type Estimate, type SamplingOptions, samplingOf } from "../../analysis/simulation/estimate.ts";
import { CHANCE_BITS, simulateSystem } from "../../analysis/simulation/trials.ts";
import { checkCount, type Decimal } from "../../analysis/values.ts";
import { InputError } from "../../errors.ts";
import type { JobOptions } from "../../job.ts";
import { fewestCrossovers, MAX_CROSSOVERS } from "./fewest.ts";
import { type Joint, LAYOUTS, ladderOf, type Pair } from "./ladder.ts";
import { type Arms, armsAt, armsWithAlpha, enclose, evenArms, placed } from "./placement.ts";
import { searchPositions } from "./positions.ts";

interface LadderOptions extends JobOptions {
  /** The number of crossovers. Default: 1. */
  count?: number;
  /** The reliability of each valve. Default: there are no valves. */
  valve?: Decimal;
  /** The number of valves at each crossover. Default: 6. */
  layout?: (typeof LAYOUTS)[number];
}

export interface CrossoverOptions extends LadderOptions {
  /** The reliability of each whole line. */
  p1: Decimal;
  p2: Decimal;
  /** The reliability of each crossover. */
  crossover: Decimal;
  /** Puts a single crossover off centre: the arms before it have √(α·p), those after it √(p/α). */
  alpha?: Decimal;
  /** Rising shares of the length, from the source. Default: evenly spaced. */
  positions?: Decimal[];
  /** Also look for the best positions. */
  best?: boolean;
  /** In place of `count`: the fewest evenly spaced crossovers that reach this reliability. */
  required?: Decimal;
  digits?: number;
  /** Also estimate the reliability by Monte Carlo. */
  simulate?: SamplingOptions;
}

export interface CrossoverFormulaOptions extends LadderOptions {
  /** One name for all arms of a line, `a` and `b`, in place of `p11`, `p12`, … and `p21`, `p22`, … */
  equalArms?: boolean;
  /** Multiply out every bracket. */
  expand?: boolean;
}

export interface BestPositions extends Outcome {
  positions: string[];
  /** False for positions found numerically: their reliability is exact, but others may be better still. */
  proved: boolean;
}

export interface Crossovers extends Outcome {
  count: number;
  /** The reliability of the same lines with no crossover. */
  withoutCrossovers: string;
  /** With `alpha` or `positions`: the reliability with even spacing less this one, to significant digits. */
  loss?: string;
  /** With `alpha`: f(α) = √α + 1/√α. */
  imbalance?: string;
  best?: BestPositions;
  /** With `required`: the count, or null if no count in any positions reaches it, and then `count` is 0. */
  fewest?: number | null;
  /** With `required` and `best`: fewer crossovers that reach it in positions found numerically. */
  fewerIfMoved?: BestPositions;
  simulation?: Estimate;
}

/** For lines at least this good, above e^−4, every term of the loss's power series about the middle is positive. */
const MIDDLE_PROVED_FROM = rational(1, 50);

export async function analyseCrossovers(options: CrossoverOptions): Promise<Crossovers> {
  const digits = checkDigits(options.digits);
  const sampling = options.simulate && samplingOf(options.simulate, digits);
  const study = new Study(options, digits);
  const { lines, joint } = study;
  const { alpha, positions } = options;
  checkPlacement(options);
  const required =
    options.required === undefined ? undefined : parseProbability(options.required, "the required reliability");
  const fewest =
    required &&
    (await fewestCrossovers(lines, joint, required, (n) => study.reaches(evenArms(lines, n), required), options));
  const count = required ? (fewest ?? 0) : countOf(positions?.length ?? options.count);
  const even = evenArms(lines, count);
  const arms = positions ? armsAt(lines, positions) : alpha === undefined ? even : armsWithAlpha(lines, alpha);
  const result: Crossovers = {
    count,
    ...(await study.outcome(arms)),
    withoutCrossovers: (await study.outcome(evenArms(lines, 0))).reliability,
  };
  if (arms !== even) {
    result.loss = await certified(digits, async (bits, read) => read.significant(await study.lead(even, arms, bits)));
  }
  if (alpha !== undefined) {
    result.imbalance = await certified(digits, (bits, read) =>
      read.fixed(imbalance(parseDecimal(alpha, "alpha"), bits)),
    );
  }
  if (required) result.fewest = fewest;
  if (options.best && count > 0) result.best = await study.best(count);
  if (options.best && required) Object.assign(result, await study.fewerIfMoved(count, required));
  if (sampling) {
    const { system, chances } = placed(arms, joint);
    result.simulation = (await simulateSystem(system, chances.at(CHANCE_BITS).chances, sampling, options)).whole;
  }
  return result;
}

/** In the arms, the crossovers' `pm` and, if `valve` is given at all, the valves' `pa`. */
export async function crossoverExpression(options: CrossoverFormulaOptions): Promise<SymbolicReliability> {
  const valves = valvesOf(options, () => variable("pa"));
  const arms = Array.from({ length: countOf(options.count) + 1 }, (_, arm) =>
    options.equalArms ? ["a", "b"] : [`p1${arm + 1}`, `p2${arm + 1}`],
  ).map(([first, second]): Pair<ReturnType<typeof variable>> => [variable(first), variable(second)]);
  const { system, parts } = ladderOf(arms, { crossover: variable("pm"), valves, one: numeral(1) });
  return systemFormula(system, parts, options);
}

/** f(α) = √α + 1/√α. */
export function imbalance(alpha: Rational, bits: number): Interval {
  const [root, inverse] = [alpha, divide(ONE, alpha)].map((x) => powerInterval(x, rational(1, 2), bits));
  return addIntervals(root, inverse);
}

function countOf(count = 1): number {
  return checkCount(count, "the number of crossovers", 0, MAX_CROSSOVERS);
}

function valvesOf<T>({ valve, layout }: LadderOptions, chance: (valve: Decimal) => T): Joint<T>["valves"] {
  if (layout !== undefined && !LAYOUTS.includes(layout)) {
    throw new InputError(`the layout must be 4, 5 or 6 valves, not ${layout}`);
  }
  if (valve !== undefined) return { chance: chance(valve), layout: layout ?? 6 };
  if (layout !== undefined) throw new InputError(`the layout ${layout} needs the valves' reliability; give --valve`);
  return undefined;
}

function checkPlacement({ count, alpha, positions, required }: CrossoverOptions): void {
  if (required !== undefined && (count ?? alpha ?? positions) !== undefined) {
    throw new InputError("--required finds the count for even spacing, so leave out --count, --alpha and --positions");
  }
  if (alpha !== undefined && (positions || (count ?? 1) !== 1)) {
    throw new InputError(`alpha = ${alpha} places one crossover; for any other number give only --positions`);
  }
  if (positions && (count ?? positions.length) !== positions.length) {
    throw new InputError(`${count} crossovers need ${count} positions, not ${positions.length}`);
  }
}

/** Certified answers about ladders of the same parts. */
class Study {
  readonly lines: Pair<Rational>;
  readonly joint: Joint<Rational>;

  constructor(
    private readonly options: CrossoverOptions,
    private readonly digits: number,
  ) {
    this.lines = [parseProbability(options.p1, "p1"), parseProbability(options.p2, "p2")];
    this.joint = {
      crossover: parseProbability(options.crossover, "the crossover's reliability"),
      valves: valvesOf(options, (valve) => parseProbability(valve, "the valve's reliability")),
      one: ONE,
    };
  }

  outcome(arms: Arms): Promise<Outcome> {
    return certified(this.digits, async (bits, read) => {
      const { works, fails } = await this.enclose(arms, bits);
      return { reliability: read.fixed(works), unreliability: read.significant(fails) };
    });
  }

  reaches(arms: Arms, required: Rational): Promise<boolean> {
    return certified(1, async (bits, read) => {
      return read.sign(subtractIntervals((await this.enclose(arms, bits)).works, exactly(required))) >= 0;
    });
  }

  /** How much more reliable the first arms are than the second. */
  async lead(first: Arms, second: Arms, bits: number): Promise<Interval> {
    return subtractIntervals((await this.enclose(second, bits)).fails, (await this.enclose(first, bits)).fails);
  }

  async best(count: number): Promise<BestPositions> {
    const { lines, joint } = this;
    const alike = compare(lines[0], lines[1]) === 0 || lines.every((p) => compare(p, MIDDLE_PROVED_FROM) >= 0);
    const proved = count === 1 && !joint.valves && alike;
    const positions = proved ? ["0.5"] : await searchPositions(lines, joint, count, this.options);
    return { positions, ...(await this.outcome(armsAt(lines, positions))), proved };
  }

  /** Bisection finds a small count that is enough; it need not be the smallest. */
  async fewerIfMoved(count: number, required: Rational): Promise<Pick<Crossovers, "fewerIfMoved">> {
    let found: Pick<Crossovers, "fewerIfMoved"> = {};
    for (let [tooFew, enough, middle] = [0, count, count - 1]; middle > tooFew; middle = (tooFew + enough) >> 1) {
      const best = await this.best(middle);
      if (await this.reaches(armsAt(this.lines, best.positions), required)) {
        [found, enough] = [{ fewerIfMoved: best }, middle];
      } else tooFew = middle;
    }
    return found;
  }

  private enclose(arms: Arms, bits: number): ReturnType<typeof enclose> {
    return enclose(placed(arms, this.joint), bits, this.options);
  }
}
