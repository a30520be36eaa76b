import fc from "fast-check";
import { expect, test } from "vitest";
import { degree, multiplyPolynomials, trim } from "../../lib/algebra/polynomial.ts";
import { exactQuotient, polynomialGcd } from "../../lib/algebra/polynomial-gcd.ts";
import { asFraction, compareRoots, signChart } from "../../lib/algebra/real-roots.ts";
import { roundRoot } from "../../lib/algebra/round-root.ts";

const product = (...factors) => factors.reduce(multiplyPolynomials, [1n]);
const linear = (num, den) => [-BigInt(num), BigInt(den)];
const times = (count, factor) => Array(count).fill(factor);
const rounded = (root, digits = 12) => roundRoot(root.polynomial, root, digits);
const HALF_ROOT_TWO = [-1n, 0n, 2n];

test("finds the fractions that a polynomial was built from, and its signs between them", async () => {
  const factor = fc.record({ num: fc.integer({ min: -2, max: 18 }), den: fc.integer({ min: 1, max: 16 }) });
  await fc.assert(
    fc.asyncProperty(fc.array(factor, { maxLength: 9 }), fc.nat(2), async (factors, complex) => {
      const p = product(...factors.map(({ num, den }) => linear(num, den)), ...times(complex, [26n, -100n, 100n]));
      const places = factors.map(({ num, den }) => num / den);
      const inside = [...new Set(places.filter((x) => x > 0 && x < 1))].sort((a, b) => a - b);
      const { roots, signs } = await signChart(p);
      expect(roots.map(asFraction).map(({ num, den }) => Number(num) / Number(den))).toEqual(inside);
      expect(signs).toEqual([0, ...inside].map((x) => (-1) ** places.filter((place) => place > x).length));
    }),
    { numRuns: 300 },
  );
});

test("an irrational double root touches, and a triple one crosses", async () => {
  const touching = await signChart(product(...times(2, HALF_ROOT_TWO)));
  const crossing = await signChart(product(...times(3, HALF_ROOT_TWO)));
  expect([touching.signs, crossing.signs]).toEqual([
    [1, 1],
    [-1, 1],
  ]);
  expect(rounded(touching.roots[0], 30)).toBe("0.707106781186547524400844362105");
  expect(asFraction(touching.roots[0])).toBeUndefined();
  expect(compareRoots(touching.roots[0], crossing.roots[0])).toBe(0);
});

test("the zero polynomial has one sign, 0", async () => {
  expect(await signChart([0n, 0n])).toEqual({ roots: [], signs: [0] });
});

test("parts two roots of Mignotte's polynomial that agree to 40 places", async () => {
  // x^40 − 2(100x − 1)² has roots at 1/100 ± about 7·10^−43.
  const p = [-2n, 400n, -20000n, ...times(37, 0n), 1n];
  const { roots, signs } = await signChart(p);
  expect(signs).toEqual([-1, 1, -1]);
  expect(roots.map((root) => rounded(root, 43))).toEqual([`0.00${"9".repeat(40)}3`, `0.01${"0".repeat(40)}7`]);
  expect(roots.map(asFraction)).toEqual([undefined, undefined]);
});

test("tells equal roots of different polynomials from ones that differ in the 60th place", async () => {
  const firstRoot = async (...factors) => (await signChart(product(...factors))).roots[0];
  const scale = 10n ** 60n;
  const a = await firstRoot(HALF_ROOT_TWO, linear(9, 10));
  expect(compareRoots(a, await firstRoot(HALF_ROOT_TWO, [1n, 1n, 1n]))).toBe(0);
  expect(compareRoots(a, await firstRoot([-scale - 1n, 0n, 2n * scale], linear(9, 10)))).toBe(-1);
  expect(compareRoots(await firstRoot(linear(1, 3)), await firstRoot(linear(1, 3), linear(1, 2)))).toBe(0);
  const half = await firstRoot(linear(1, 2), linear(3, 4));
  expect(compareRoots(await firstRoot(linear(1, 2)), half)).toBe(0);
  expect(compareRoots(await firstRoot(linear(scale + 1n, 2n * scale)), half)).toBe(1);
});

test("copes with degree 1,400, a repeated factor of degree 100 and coefficients of 500 bits", async () => {
  const positive = (seed) => Array.from({ length: 101 }, (_, power) => BigInt(seed + power) ** 25n);
  const core = product(positive(3), positive(3), positive(50), linear(2, 3), ...times(2, linear(99, 100)));
  const { roots, signs } = await signChart([...times(1000, 0n), ...product(core, ...times(100, [1n, -1n]))]);
  expect(roots.map((root) => rounded(root))).toEqual(["0.666666666667", "0.990000000000"]);
  expect(signs).toEqual([-1, 1, 1]);
});

test("the gcd holds every planted factor, and leaves quotients with none in common", () => {
  const polynomials = fc
    .array(fc.bigInt(-(2n ** 70n), 2n ** 70n), { minLength: 1, maxLength: 6 })
    .filter((p) => degree(p) >= 0);
  fc.assert(
    fc.property(polynomials, polynomials, (common, other) => {
      // p and xp + 1 have no common factor.
      const gcd = polynomialGcd(product(common, other), product(common, [1n, ...other]));
      expect(degree(gcd)).toBe(degree(common));
      expect(product(gcd, exactQuotient(common, gcd))).toEqual(trim(common));
    }),
  );
});

test("the gcd is not misled by primes modulo which two factors are the same", () => {
  const [first, second] = [2n ** 26n - 5n, 2n ** 26n - 27n];
  for (const gap of [first, second, first * second]) {
    const gcd = polynomialGcd(product([1n, 1n], [2n, 1n]), product([1n, 1n], [2n + gap, 1n]));
    expect(gcd).toEqual([1n, 1n]);
  }
});
