/** Where the crossovers stand, and the reliability that the engine finds for that. */
import { parseDecimal, parseProbability, toSignificant } from "../../algebra/decimal.ts";
import { type Interval, powerInterval } from "../../algebra/interval.ts";
import {
  add,
  compare,
  complement,
  divide,
  multiply,
  ONE,
  type Rational,
  rational,
  subtract,
  ZERO,
} from "../../algebra/rational.ts";
import { approximable, type PartChances } from "../../analysis/chances.ts";
import type { Chance } from "../../analysis/parts.ts";
import type { Decimal } from "../../analysis/values.ts";
import { probability } from "../../engine/engine.ts";
import type { System } from "../../engine/system.ts";
import { InputError } from "../../errors.ts";
import type { JobOptions } from "../../job.ts";
import { type Joint, ladderOf, type Pair } from "./ladder.ts";

export type Arms = Pair<Chance>[];

const HALF = rational(1, 2);

/** A share s of a line of reliability p works with the chance p^s. */
function armsOf(lines: Pair<Rational>, share: Rational): Pair<Chance> {
  return [raised(lines[0], share), raised(lines[1], share)];
}

function raised(p: Rational, share: Rational): Chance {
  if (share.num === 0n) return ONE;
  if (p.num === 0n || p.num === p.den || share.num === share.den) return p;
  return (bits) => powerInterval(p, share, bits);
}

export function evenArms(lines: Pair<Rational>, count: number): Arms {
  return new Array(count + 1).fill(armsOf(lines, rational(1, count + 1)));
}

export function armsAt(lines: Pair<Rational>, positions: Decimal[]): Arms {
  const marks = [ZERO, ...positions.map((position) => parseProbability(position, "a position")), ONE];
  return marks.slice(1).map((mark, index) => {
    if (compare(mark, marks[index]) >= 0) return armsOf(lines, subtract(mark, marks[index]));
    throw new InputError(`positions must rise, but ${positions[index]} comes after ${positions[index - 1]}`);
  });
}

/** √(α·p) before the one crossover and √(p/α) after it. */
export function armsWithAlpha(lines: Pair<Rational>, text: Decimal): Arms {
  const alpha = parseDecimal(text, "alpha");
  if (alpha.num <= 0n) throw new InputError(`alpha must be above 0, not ${text}`);
  return [alpha, divide(ONE, alpha)].map((factor): Pair<Chance> => {
    const [first, second] = lines.map((p) => multiply(p, factor));
    if (compare(first, ONE) <= 0 && compare(second, ONE) <= 0) return [raised(first, HALF), raised(second, HALF)];
    const better = toSignificant(lines.toSorted(compare)[1], 20).replace(/\.?0+$/, "");
    throw new InputError(
      `alpha = ${text} would give an arm a reliability above 1; for these lines it must be from ${better} to 1/${better}`,
    );
  });
}

export interface PlacedLadder {
  system: System;
  chances: PartChances;
}

export function placed(arms: Arms, joint: Joint<Rational>): PlacedLadder {
  const { system, parts } = ladderOf<Chance>(arms, joint);
  return { system, chances: approximable(parts) };
}

export async function enclose(
  { system, chances }: PlacedLadder,
  bits: number,
  job: JobOptions,
): Promise<Record<"works" | "fails", Interval>> {
  const close = chances.at(bits);
  const value = await probability(system, close.chances, job);
  const around = (x: Rational): Interval => ({
    low: multiply(x, complement(close.slack)),
    high: multiply(x, add(ONE, close.slack)),
  });
  return { works: around(value), fails: around(complement(value)) };
}
