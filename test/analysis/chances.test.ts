import fc from "fast-check";
import { expect, test } from "vitest";
import { expInterval } from "../../lib/algebra/interval.ts";
import { abs, bitLength, complement, negate, rational, subtract } from "../../lib/algebra/rational.ts";
import { withCertainDigits } from "../../lib/analysis/certain.ts";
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

test("a value that is exactly halfway is settled soon, and one that is nearly so is not taken for it", async () => {
  const printed = async (x, valueFrom) => {
    const parts = approximable({ links: [(bits) => expInterval(negate(x), bits)] });
    let runs = 0;
    const text = await withCertainDigits(parts, { digits: 2 }, async ({ links: [chance] }, print) => {
      runs++;
      return print.significant(valueFrom(chance));
    });
    return { text, runs };
  };
  expect(await printed(rational(1), () => rational(1, 8))).toEqual({ text: "0.13", runs: 4 });
  // 1 − e^−x is a little below x.
  for (const zeros of [20, 79, 300]) {
    expect((await printed(rational(1n, 8n * 10n ** BigInt(zeros)), complement)).text).toBe(`1.2e-${zeros + 1}`);
  }
});
