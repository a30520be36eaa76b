import fc from "fast-check";
import { expect, test } from "vitest";
import { expInterval } from "../../lib/algebra/interval.ts";
import { abs, bitLength, complement, rational, subtract } from "../../lib/algebra/rational.ts";
import { approximable } from "../../lib/analysis/chances.ts";

const standIn = (chance, bits) => approximable({ links: [chance] }).at(bits).chances.links[0];

test("a fraction in place of e^−x is close to it and to its complement, however small either is", () => {
  const [units, zeros, precisions] = [
    [1, 1000],
    [0, 40],
    [1, 300],
  ].map(([min, max]) => fc.integer({ min, max }));
  fc.assert(
    fc.property(units, zeros, precisions, (unit, zeroCount, bits) => {
      const chance = (precision) => expInterval(rational(-unit, 10n ** BigInt(zeroCount)), precision);
      const truth = chance(1000).low;
      const error = subtract(standIn(chance, bits), truth);
      for (const { num, den } of [truth, complement(truth)]) {
        expect((abs(error.num) * den) << BigInt(bits + 4)).toBeLessThan(num * error.den);
      }
    }),
  );
});

test("its denominator has about half the bits of its precision", () => {
  expect(bitLength(standIn((bits) => expInterval(rational(-3, 7), bits), 200).den)).toBeLessThan(115);
});
