import { toFixed } from "./decimal.ts";
import { derivative, evaluateFixedPoint, type Polynomial, signAt } from "./polynomial.ts";
import { compare, type Rational, rational } from "./rational.ts";

/** The one sign change of a polynomial in an open interval within [0, 1]. */
export interface Bracket {
  low: Rational;
  high: Rational;
  /** The sign between `low` and the root. */
  signBelow: number;
}

/** Up to here bisection alone is quick. */
const BISECTED_DIGITS = 24;

/** The root, correctly rounded to `digits` places. Only exact signs decide; Newton's method merely suggests. */
export function roundRoot(p: Polynomial, bracket: Bracket, digits: number): string {
  return toFixed(rational(scaledRoot(p, bracket, digits), 10n ** BigInt(digits)), digits);
}

/** The integer nearest to root·10^digits. */
function scaledRoot(p: Polynomial, bracket: Bracket, digits: number): bigint {
  const scale = 10n ** BigInt(digits);
  const roundsToAtLeast = (candidate: bigint): boolean => {
    const boundary = rational(2n * candidate - 1n, 2n * scale);
    if (compare(boundary, bracket.low) <= 0) return true;
    return compare(boundary, bracket.high) < 0 && signAt(p, boundary) !== -bracket.signBelow;
  };
  let [low, high] = [0n, scale + 1n];
  if (digits > BISECTED_DIGITS) {
    const known = (digits >> 1) + 6;
    const step = 10n ** BigInt(digits - known);
    const rough = scaledRoot(p, bracket, known);
    [low, high] = [(rough - 1n) * step, (rough + 1n) * step];
    const x = rational(rough * step, scale);
    const slope = evaluateFixedPoint(derivative(p), x, 8 * digits);
    const guess = x.num - (slope && (evaluateFixedPoint(p, x, 8 * digits) * scale) / slope);
    if (roundsToAtLeast(guess - 2n) && !roundsToAtLeast(guess + 2n)) [low, high] = [guess - 2n, guess + 2n];
  }
  while (high - low > 1n) {
    const middle = (low + high) >> 1n;
    if (roundsToAtLeast(middle)) low = middle;
    else high = middle;
  }
  return low;
}
