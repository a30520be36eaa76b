import { toFixed } from "./decimal.ts";
import { bitLength, lowestTerms, type Rational } from "./rational.ts";

/** A sum or product of decimals, with all its digits and no spare zeros. */
export function exactDecimal(value: Rational): string {
  // A denominator of twos and fives has no more decimal places than bits.
  return toFixed(value, bitLength(lowestTerms(value).den)).replace(/\.?0*$/, "");
}
