import fc from "fast-check";
import { expect, test } from "vitest";
import {
  certified,
  complementInterval,
  divideIntervals,
  exactly,
  expInterval,
  multiplyIntervals,
  powerInterval,
  roundOutward,
  subtractIntervals,
} from "../../lib/algebra/interval.ts";
import {
  add,
  compare,
  divide,
  multiply,
  ONE,
  power,
  rational,
  subtract,
  toNumber,
} from "../../lib/algebra/rational.ts";

const fractions = (min, max) =>
  fc.tuple(fc.integer({ min, max }), fc.integer({ min: 1, max: 1000 })).map(([num, den]) => rational(num, den));
const holds = ({ low, high }, value) => compare(low, value) <= 0 && compare(value, high) <= 0;
const relativeWidth = ({ low, high }) => toNumber(divide(subtract(high, low), high));

test("known digits of e, of a tiny exponential and of a root", async () => {
  const digits = (count, enclose) => certified(count, (bits, read) => read.significant(enclose(bits)));
  expect(await digits(40, (bits) => expInterval(ONE, bits))).toBe("2.718281828459045235360287471352662497757");
  expect(await digits(10, (bits) => expInterval(rational(-1000), bits))).toBe("5.075958898e-435");
  expect(await digits(30, (bits) => powerInterval(rational(2), rational(1, 3), bits))).toBe(
    "1.25992104989487316476721060728",
  );
  const tiny = rational(-1n, 10n ** 300n);
  expect(await digits(5, (bits) => complementInterval(expInterval(tiny, bits)))).toBe("1.0000e-300");
});

test("a rough exponential is narrow and holds the exact partial sum of a long series", () => {
  fc.assert(
    fc.property(fractions(-12, 12), fc.integer({ min: 8, max: 80 }), (x, bits) => {
      let series = ONE;
      for (let term = 150; term > 0; term--) series = add(ONE, multiply(series, divide(x, rational(term))));
      const enclosure = expInterval(x, bits);
      expect(holds(enclosure, series)).toBe(true);
      expect(relativeWidth(enclosure)).toBeLessThan(2 ** (2 - bits));
    }),
  );
});

test("x^(m/n) is narrow, and the n-th powers of its ends hold x^m", () => {
  const whole = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(fractions(1, 5000), whole(0, 50), whole(1, 40), whole(8, 400), (x, m, n, bits) => {
      const root = powerInterval(x, rational(m, n), bits);
      expect(holds({ low: power(root.low, n), high: power(root.high, n) }, power(x, m))).toBe(true);
      expect(relativeWidth(root)).toBeLessThan(2 ** (2 - bits));
    }),
  );
  const almostOne = rational(10n ** 60n - 1n, 10n ** 60n);
  expect(compare(powerInterval(almostOne, rational(1, 3), 40).high, ONE)).toBeLessThanOrEqual(0);
});

test("arithmetic on widened intervals holds the exact result", () => {
  fc.assert(
    fc.property(fractions(-999, 999), fractions(-999, 999), (x, y) => {
      const [a, b] = [x, y].map((value) => roundOutward(exactly(value), 4));
      expect(holds(multiplyIntervals(a, b), multiply(x, y))).toBe(true);
      expect(holds(subtractIntervals(a, b), subtract(x, y))).toBe(true);
      const quotient = divideIntervals(a, b);
      expect(quotient ? holds(quotient, divide(x, y)) : y.num === 0n).toBe(true);
    }),
  );
});

test("a tie and a zero that no enclosure settles are taken for what they are", async () => {
  const results = await certified(1, (bits, read) => {
    const root = powerInterval(rational(3, 4), rational(1, 2), bits);
    const square = multiplyIntervals(root, root);
    const zero = subtractIntervals(square, exactly(rational(3, 4)));
    return [read.fixed(square), read.significant(zero), read.sign(zero)];
  });
  expect(results).toEqual(["0.8", "0", 0]);
});
