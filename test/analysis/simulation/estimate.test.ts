import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateOf, samplingOf } from "../../../lib/analysis/simulation/estimate.ts";

/** Whether at most `successes` of `trials` has a probability of at most 1/40, at a chance of `units`/10¹². */
function isRare(successes, trials, units) {
  const den = 10n ** 12n;
  let [sum, ways] = [0n, 1n];
  for (let count = 0n; count <= successes; count++) {
    sum += ways * units ** count * (den - units) ** (trials - count);
    ways = (ways * (trials - count)) / (count + 1n);
  }
  return 40n * sum <= den ** trials;
}

test("the ends are the exact Clopper–Pearson ends, rounded outward by at most two units", () => {
  const counts = fc.integer({ min: 1, max: 300 }).chain((trials) => fc.tuple(fc.nat(trials), fc.constant(trials)));
  fc.assert(
    fc.property(counts, ([failures, trials]) => {
      const { low, high } = estimateOf(failures, samplingOf({ trials }));
      const units = (text) => BigInt(text.replace(".", ""));
      for (const [seen, end] of [
        [trials - failures, units(high)],
        [failures, 10n ** 12n - units(low)],
      ]) {
        if (seen === trials) expect(end).toBe(10n ** 12n);
        else expect([end, end - 2n].map((at) => isRare(BigInt(seen), BigInt(trials), at))).toEqual([true, false]);
      }
    }),
  );
});

test("with no failure seen the interval keeps its width", () => {
  expect(estimateOf(0, samplingOf({ trials: 1000 }, 6))).toMatchObject({
    estimate: "1.000000",
    low: "0.996317",
    high: "1.000000",
  });
  expect(estimateOf(0, samplingOf({ trials: 1e12 }, 15)).low).toBe("0.999999999996311");
  expect(estimateOf(0, samplingOf({ trials: 1e12 }, 3)).low).toBe("0.999");
});

test("at a huge count the interval is the normal one", () => {
  const { low, high } = estimateOf(5e9, samplingOf({ trials: 1e10 }));
  expect(high - 0.5).toBeCloseTo(1.959964 * 0.5e-5, 9);
  expect(0.5 - low).toBeCloseTo(1.959964 * 0.5e-5, 9);
});
