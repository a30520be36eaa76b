/** Exact fractions. They are not kept in lowest terms: a gcd of numbers this long costs more than it saves. */

export interface Rational {
  readonly num: bigint;
  /** Always positive. */
  readonly den: bigint;
}

export function rational(num: bigint | number, den: bigint | number = 1n): Rational {
  if (BigInt(den) === 0n) throw new RangeError("division by zero");
  return den < 0 ? { num: -BigInt(num), den: -BigInt(den) } : { num: BigInt(num), den: BigInt(den) };
}

export const ZERO: Rational = rational(0);
export const ONE: Rational = rational(1);

export function add(a: Rational, b: Rational): Rational {
  if (a.den === b.den) return { num: a.num + b.num, den: a.den };
  return { num: a.num * b.den + b.num * a.den, den: a.den * b.den };
}

export function negate(a: Rational): Rational {
  return { num: -a.num, den: a.den };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  return { num: a.num * b.num, den: a.den * b.den };
}

export function divide(a: Rational, b: Rational): Rational {
  return rational(a.num * b.den, a.den * b.num);
}

export function power(a: Rational, exponent: number): Rational {
  return { num: a.num ** BigInt(exponent), den: a.den ** BigInt(exponent) };
}

/** 1 − a. */
export function complement(a: Rational): Rational {
  return { num: a.den - a.num, den: a.den };
}

export function compare(a: Rational, b: Rational): number {
  return sign(subtract(a, b).num);
}

export function lowestTerms({ num, den }: Rational): Rational {
  const divisor = gcd(num, den);
  return { num: num / divisor, den: den / divisor };
}

/** The nearest double, to within a few units in the last place: for drawings and estimates, never for a result. */
export function toNumber({ num, den }: Rational): number {
  const shift = 64 - bitLength(num) + bitLength(den);
  const half = shift >> 1;
  const scaled = shift >= 0 ? (num << BigInt(shift)) / den : num / (den << BigInt(-shift));
  return num === 0n ? 0 : Number(scaled) * 2 ** -half * 2 ** (half - shift);
}

export function sign(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function gcd(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [abs(a), abs(b)];
  while (smaller > 0n) {
    const rest = larger % smaller;
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

export function bitLength(value: bigint): number {
  const hex = abs(value).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** Combines neighbours, then their results, so that operands of a long product stay alike in size. */
export function foldBalanced<T>(items: readonly T[], combine: (a: T, b: T) => T, empty: T): T {
  const fold = (start: number, end: number): T => {
    const middle = (start + end) >> 1;
    return end - start === 1 ? items[start] : combine(fold(start, middle), fold(middle, end));
  };
  return items.length === 0 ? empty : fold(0, items.length);
}
