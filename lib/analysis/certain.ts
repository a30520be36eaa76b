/** Printing probabilities so that every digit is right, also when the parts' chances are irrational. */
import { checkDigits, toFixed, toSignificant } from "../algebra/decimal.ts";
import { certified, exactly, type Interval, type Reader } from "../algebra/interval.ts";
import { add, bitLength, complement, multiply, ONE, type Rational } from "../algebra/rational.ts";
import type { Chances } from "../engine/system.ts";
import { type PartChances, TIE_BITS } from "./chances.ts";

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
    return compute(chances, printerAt(bits, slack, read, options));
  });
}

/** For values that come from the chances at `bits`, which have that `slack`. */
export function printerAt(bits: number, slack: Rational, read: Reader, options: DigitOptions): Printer {
  const digits = checkDigits(options.digits);
  // The engine's fractions have tens of thousands of bits, and their first few nearly always settle the digits.
  const printer = (round: typeof toFixed, readWhole: Reader["fixed"]) => (value: Rational) => {
    const { low, high } = widened(shortened(value, bits), slack);
    const text = round(low, digits);
    if (text === round(high, digits)) return text;
    // A value that owes nothing to the irrational chances can lie just halfway between two roundings.
    const isExact = bits >= TIE_BITS && endsWithin(value, digits + 1);
    return readWhole(isExact ? exactly(value) : widened(exactly(value), slack));
  };
  const significant = printer(toSignificant, read.significant);
  return { significant, decimal: options.significant ? significant : printer(toFixed, read.fixed) };
}

/** Whether its decimals end after about so many significant digits. */
function endsWithin({ num, den }: Rational, digits: number): boolean {
  const zeros = Math.ceil((bitLength(den) - bitLength(num) + 1) * Math.log10(2));
  return (num * 10n ** BigInt(zeros + digits)) % den === 0n;
}

/** By a factor of 1 ± `slack`, for values that are not negative. */
export function widened({ low, high }: Interval, slack: Rational): Interval {
  return { low: multiply(low, complement(slack)), high: multiply(high, add(ONE, slack)) };
}

/** Bounds on a probability from the leading bits of its numerator, with no division. */
export function shortened(value: Rational, bits: number): Interval {
  const shift = BigInt(bitLength(value.num) - bits);
  const [num, den] = [value.num >> shift, value.den >> shift];
  return shift > 0n && den > 0n ? { low: { num, den: den + 1n }, high: { num: num + 1n, den } } : exactly(value);
}
