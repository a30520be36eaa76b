import fc from "fast-check";
import { expect, test } from "vitest";
import { toFixed } from "../../lib/algebra/decimal.ts";
import { ONE, rational } from "../../lib/algebra/rational.ts";
import { parallelLines } from "../../lib/api/pipeline.ts";
import { probability } from "../../lib/engine/engine.ts";
import { parallelExpression, parallelSystem } from "../../lib/pipeline/parallel.ts";
import { holds, valueOfExpression } from "./support.ts";

const closedForm = (n, p, pa) => pa ** n * (1 - (1 - p * pa) ** n);
const percent = fc.integer({ min: 0, max: 100 });

test.each([
  [2, "0.5100", "1.7000", "0.5000"],
  [3, "0.6570", "2.1900", "0.4226"],
  [4, "0.7599", "2.5330", "0.3700"],
])("the paper's values for %i lines at p = 0.3", async (lines, reliability, gain, p) => {
  const result = await parallelLines({ lines, p: 0.3, digits: 4 });
  expect(result).toMatchObject({ reliability, gain, greatestEffect: { p }, best: null });
});

test("the gain runs from n at p = 0 to 1 at p = 1", async () => {
  expect((await parallelLines({ lines: 5, p: 0, digits: 3 })).gain).toBe("5.000");
  expect((await parallelLines({ lines: 5, p: 1, digits: 3 })).gain).toBe("1.000");
  expect((await parallelLines({ lines: 10_000, p: 0.99, digits: 3 })).unreliability).toBe("1.00e-20000");
});

test("the value and the formula equal what the engine finds for the zones", async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 12 }), percent, percent, async (lines, p, pa) => {
      const { system, parts } = parallelSystem(lines, rational(p, 100), rational(pa, 100), ONE);
      const exact = toFixed(await probability(system, parts), 30);
      expect((await parallelLines({ lines, p: p / 100, valve: pa / 100, digits: 30 })).reliability).toBe(exact);
      expect(valueOfExpression(parallelExpression(lines), { p: p / 100, pa: pa / 100 })).toBeCloseTo(Number(exact), 12);
    }),
  );
});

test("no number of lines beats the best, and no p the one of greatest effect", async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 2, max: 9 }), percent, fc.integer({ min: 0, max: 99 }), async (n, x, y) => {
      const [p, valve] = [x / 100, y / 100];
      const { best, greatestEffect } = await parallelLines({ lines: n, p, valve });
      const byCount = Array.from({ length: 400 }, (_, at) => closedForm(at + 1, p, valve));
      expect(byCount[best.lines - 1]).toBeCloseTo(Math.max(...byCount), 14);
      expect(Number(best.reliability)).toBeCloseTo(Math.max(...byCount), 11);
      const increase = (at) => closedForm(n, at, valve) - closedForm(1, at, valve);
      const most = Math.max(...Array.from({ length: 2001 }, (_, step) => increase(step / 2000)));
      expect(Number(greatestEffect?.increase ?? 0)).toBeCloseTo(most, 5);
      expect(increase(Number(greatestEffect?.p ?? 0))).toBeCloseTo(Number(greatestEffect?.increase ?? 0), 11);
    }),
  );
});

test("a simulation of the zones holds the closed formula", async () => {
  const result = await parallelLines({ lines: 3, p: 0.7, valve: 0.95, simulate: { confidence: 0.999 } });
  expect(holds(result.simulation, result.reliability)).toBe(true);
});

test("values out of range are named", async () => {
  await expect(parallelLines({ lines: 2, p: 1.2 })).rejects.toThrow("p must be between 0 and 1, not 1.2");
  await expect(parallelLines({ lines: 2.5, p: 0.5 })).rejects.toThrow("not 2.5");
  await expect(parallelLines({ lines: 1e6, p: 0.5 })).rejects.toMatchObject({ name: "LimitError" });
});
