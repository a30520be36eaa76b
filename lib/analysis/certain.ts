/** Printing probabilities so that every digit is right, also when the parts' chances are irrational. */
import { checkDigits } from "../algebra/decimal.ts";
import { certified, type Interval } from "../algebra/interval.ts";
import { add, complement, multiply, ONE, type Rational } from "../algebra/rational.ts";
import type { Chances } from "../engine/system.ts";
import type { PartChances } from "./chances.ts";

export interface DigitOptions {
  /** Places after the point; an unreliability keeps that many significant digits. Default: 12. */
  digits?: number;
  /** Every value keeps `digits` significant digits, however small it is. */
  significant?: boolean;
}

/** Rounds the probability of an event, or a product or ratio of up to three such. */
export interface Printer {
  /** To `digits` places, unless significant digits were asked for. */
  decimal(value: Rational): string;
  significant(value: Rational): string;
}

/** Runs `compute` on ever closer chances until all that it prints is certain. Exact chances take one run. */
export function withCertainDigits<T>(
  parts: PartChances,
  options: DigitOptions,
  compute: (chances: Chances, print: Printer) => Promise<T>,
): Promise<T> {
  return certified(checkDigits(options.digits), (bits, read) => {
    const { chances, slack } = parts.at(bits);
    const around = (value: Rational): Interval => ({
      low: multiply(value, complement(slack)),
      high: multiply(value, add(ONE, slack)),
    });
    const significant = (value: Rational): string => read.significant(around(value));
    return compute(chances, {
      significant,
      decimal: options.significant ? significant : (value) => read.fixed(around(value)),
    });
  });
}
