import Big from "big.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDecimal, parseProbability, toFixed, toSignificant } from "../../lib/algebra/decimal.ts";
import { chineseRemainder, interpolateMod, largestPrimes, multiplyMod } from "../../lib/algebra/modular.ts";
import {
  evaluate,
  fromStateCounts,
  multiplyPolynomials,
  reflect,
  signAt,
  toStateCounts,
} from "../../lib/algebra/polynomial.ts";
import { complement, multiply, ONE, rational, sign, ZERO } from "../../lib/algebra/rational.ts";
import { roundRoot } from "../../lib/algebra/round-root.ts";
import { sameFraction } from "../support/brute-force.ts";

const dense = fc.array(fc.bigInt(-(10n ** 30n), 10n ** 30n), { minLength: 1, maxLength: 90, size: "max" });
const polynomials = fc.oneof(
  dense,
  dense.map((p) => [...p.map(() => 0n), ...p.slice(0, 4)]),
);
const points = fc.bigInt(1n, 10n ** 9n).chain((den) => fc.bigInt(0n, den).map((num) => ({ num, den })));
const modulo = (value, prime) => Number(((value % BigInt(prime)) + BigInt(prime)) % BigInt(prime));

test("products, reflections and state counts keep a polynomial's values", () => {
  const property = fc.property(polynomials, polynomials, points, (a, b, x) => {
    expect(sameFraction(evaluate(multiplyPolynomials(a, b), x), multiply(evaluate(a, x), evaluate(b, x)))).toBe(true);
    expect(sameFraction(evaluate(reflect(a), x), evaluate(a, complement(x)))).toBe(true);
    const counts = toStateCounts(a, a.length + 1);
    const sum = counts.reduce(
      (total, count, k) => total + count * x.num ** BigInt(k) * (x.den - x.num) ** BigInt(a.length + 1 - k),
      0n,
    );
    expect(sameFraction(rational(sum, x.den ** BigInt(a.length + 1)), evaluate(a, x))).toBe(true);
    expect(fromStateCounts(counts)).toEqual([...a, 0n, 0n]);
  });
  fc.assert(property);
});

test("a sign is exact, at a root and beside it", () => {
  const property = fc.property(polynomials, points, fc.bigInt(-1n, 1n), (p, x, nudge) => {
    const nearlyZero = multiplyPolynomials(p, [-x.num, x.den]);
    nearlyZero[nearlyZero.length - 1] += nudge;
    expect(signAt(nearlyZero, x)).toBe(sign(evaluate(nearlyZero, x).num));
  });
  fc.assert(property);
});

test("decimals round as long division does, ties included", () => {
  const Long = Big();
  Long.DP = 200;
  const denominators = fc.oneof(fc.bigInt(1n, 10n ** 40n), fc.constantFrom(2n, 8n, 200n, 16_000n));
  const property = fc.property(
    fc.bigInt(1n, 10n ** 6n),
    denominators,
    fc.integer({ min: 1, max: 20 }),
    (num, den, digits) => {
      const quotient = new Long(String(num)).div(String(den));
      expect(toFixed({ num, den }, digits)).toBe(quotient.toFixed(digits));
      expect(new Long(toSignificant({ num, den }, digits)).eq(quotient.prec(digits))).toBe(true);
    },
  );
  fc.assert(property, { numRuns: 500 });
  expect(toSignificant(rational(999_996, 10n ** 21n), 4)).toBe("1.000e-15");
});

test("numbers are read exactly, or refused by name", () => {
  expect([0.1, "2.5e-3", "+1", ".50"].map((text) => parseDecimal(text, "r"))).toEqual([
    rational(1, 10),
    rational(1, 400),
    ONE,
    rational(1, 2),
  ]);
  expect(() => parseProbability("1.01", "--r")).toThrow("--r must be between 0 and 1, not 1.01");
  expect(() => parseDecimal("0,9", "--r")).toThrow("decimal point");
  expect(() => parseDecimal("1e-999999999", "--r")).toThrow("more than 1000 digits");
});

test("a root is correctly rounded to any number of digits", () => {
  const bracket = { low: ZERO, high: ONE, signBelow: -1 };
  for (const digits of [1, 12, 25, 300]) {
    const scaled = BigInt(roundRoot([-1n, 0n, 2n], bracket, digits).replace(".", ""));
    const target = 2n * 10n ** BigInt(2 * digits);
    expect((2n * scaled - 1n) ** 2n < target && target < (2n * scaled + 1n) ** 2n).toBe(true);
  }
  expect(roundRoot([-1n, 8n], bracket, 2)).toBe("0.13");
  expect(roundRoot([-1n, 2n], bracket, 40)).toBe(`0.5${"0".repeat(39)}`);
});

test("residues multiply, interpolate and combine as the integers do", () => {
  const primes = largestPrimes(2000).filter((_, index) => index % 400 === 0);
  const combine = chineseRemainder(primes);
  const property = fc.property(polynomials, (p) => {
    const found = primes.map((prime) => {
      const [a, b] = [p[0], p.at(-1)];
      expect(multiplyMod(modulo(a, prime), modulo(b, prime), prime)).toBe(modulo(a * b, prime));
      return interpolateMod(
        p.map((_, at) => modulo(evaluate(p, rational(at + 2)).num, prime)),
        2,
        prime,
      );
    });
    expect(p.map((_, power) => combine((index) => found[index][power]))).toEqual(p);
  });
  fc.assert(property, { numRuns: 15 });
});
