import fc from "fast-check";
import { expect, test } from "vitest";
import { toFixed } from "../../lib/algebra/decimal.ts";
import { ONE, power, rational } from "../../lib/algebra/rational.ts";
import { crossovers } from "../../lib/api/pipeline.ts";
import { probability } from "../../lib/engine/engine.ts";
import { crossoverExpression } from "../../lib/pipeline/crossover/formula.ts";
import { ladderOf } from "../../lib/pipeline/crossover/ladder.ts";
import { bruteSupply, holds, valueOfExpression } from "./support.ts";

const paperFormula = ({ p11, p12, p21, p22, pm }) =>
  pm * (1 - (1 - p11) * (1 - p21)) * (1 - (1 - p12) * (1 - p22)) + (1 - pm) * (1 - (1 - p11 * p12) * (1 - p21 * p22));
const chance = (min = 0, max = 100) => fc.integer({ min, max }).map((value) => value / 100);
const value = async (options) => Number((await crossovers({ digits: 15, ...options })).reliability);

/** Pipes and valves as they lie in the ground. Perfect valves everywhere make the plain ladder. */
function laidOut({ p1, p2, crossover, positions, layout = 6 }) {
  const nodes = [{ source: true, neverClosed: true }, { neverClosed: true }, ...positions.flatMap(() => [{}, {}])];
  const marks = [0, ...positions, 1];
  const at = (mark, line) => (mark === 0 ? 0 : mark > positions.length ? 1 : 2 * mark + line);
  const arms = [p1, p2].flatMap((p, line) =>
    marks.slice(1).map((end, arm) => {
      return { from: at(arm, line), to: at(arm + 1, line), reliability: p ** (end - marks[arm]), valve: "both" };
    }),
  );
  const valve = { 4: undefined, 5: "to", 6: "both" }[layout];
  const rungs = positions.map((_, rung) => ({
    from: at(rung + 1, 0),
    to: at(rung + 1, 1),
    reliability: crossover,
    valve,
  }));
  return { nodes, links: [...arms, ...rungs] };
}

test("the engine's formula for one crossover is the paper's", async () => {
  const { variables, expression } = await crossoverExpression({});
  expect(variables.toSorted()).toEqual(["p11", "p12", "p21", "p22", "pm"]);
  // Both are linear in every variable, so the corners of the cube settle it.
  for (let corner = 0; corner < 32; corner++) {
    const values = Object.fromEntries(variables.map((name, bit) => [name, (corner >> bit) & 1]));
    expect(valueOfExpression(expression, values)).toBe(paperFormula(values));
  }
});

test("alpha gives the paper's value, and a loss in proportion to f(α) − 2", async () => {
  await fc.assert(
    fc.asyncProperty(chance(1, 50), chance(1, 50), chance(), chance(50, 200), async (p1, p2, pm, alpha) => {
      const result = await crossovers({ p1, p2, crossover: pm, alpha, digits: 15 });
      const [p11, p12, p21, p22] = [p1 * alpha, p1 / alpha, p2 * alpha, p2 / alpha].map(Math.sqrt);
      expect(Number(result.reliability)).toBeCloseTo(paperFormula({ p11, p12, p21, p22, pm }), 13);
      const loss = pm * (p1 * Math.sqrt(p2) + p2 * Math.sqrt(p1)) * (Number(result.imbalance) - 2);
      expect(Number(result.loss)).toBeCloseTo(loss, 13);
    }),
    { numRuns: 25 },
  );
  expect(await crossovers({ p1: 0.9, p2: 0.8, crossover: 0.9, alpha: 1, digits: 3 })).toMatchObject({
    imbalance: "2.000",
    loss: "0",
  });
});

test("any positions agree with plain enumeration", async () => {
  const positions = fc.array(chance(), { maxLength: 3 }).map((list) => list.toSorted((a, b) => a - b));
  await fc.assert(
    fc.asyncProperty(fc.record({ p1: chance(), p2: chance(), crossover: chance(), positions }), async (options) => {
      expect(await value(options)).toBeCloseTo(bruteSupply(laidOut(options), 1, [1]).all, 12);
    }),
    { numRuns: 25 },
  );
});

test.each([4, 5, 6])(
  "the layout with %i valves agrees with plain enumeration, as a value and a formula",
  async (layout) => {
    const options = { p1: 0.81, p2: 0.64, crossover: 0.7, positions: [0.5], valve: 0.9, layout };
    const expected = bruteSupply(laidOut(options), 0.9, [1]).all;
    expect(await value(options)).toBeCloseTo(expected, 12);
    const { expression } = await crossoverExpression({ valve: "pa", layout, equalArms: true });
    expect(valueOfExpression(expression, { a: 0.9, b: 0.8, pm: 0.7, pa: 0.9 })).toBeCloseTo(expected, 12);
  },
);

test.each([undefined, 4, 5, 6])("the formula in steps gives the value, with the layout %s", async (layout) => {
  const valve = layout && 0.98;
  for (const count of [0, 1, 30]) {
    const { steps, expression } = await crossoverExpression({ count, valve, layout, steps: true });
    const positions = Array.from({ length: count }, (_, at) => ((at + 1) / (count + 1)) ** 2);
    const values = { pm: 0.7, pa: valve };
    for (const [arm, end] of [...positions, 1].entries()) {
      const share = end - (positions[arm - 1] ?? 0);
      Object.assign(values, { [`p1${arm + 1}`]: 0.5 ** share, [`p2${arm + 1}`]: 0.3 ** share });
    }
    for (const step of steps) values[step.name] = valueOfExpression(step.expression, values);
    const expected = await value({ p1: 0.5, p2: 0.3, crossover: 0.7, valve, layout, positions });
    expect(valueOfExpression(expression, values)).toBeCloseTo(expected, 12);
  }
});

test("long ladders have the engine's value for the whole network, to the last digit", async () => {
  const [first, second, crossover, valve] = [
    rational(999, 1000),
    rational(998, 1000),
    rational(9, 10),
    rational(99, 100),
  ];
  for (const layout of [undefined, 4, 5, 6]) {
    const valves = layout && { chance: valve, layout };
    const { system, parts } = ladderOf(Array(101).fill([first, second]), { crossover, valves, one: ONE });
    const [p1, p2] = [first, second].map((arm) => toFixed(power(arm, 101), 303));
    const result = await crossovers({ p1, p2, crossover: 0.9, valve: layout && 0.99, layout, count: 100, digits: 50 });
    expect(result.reliability).toBe(toFixed(await probability(system, parts), 50));
  }
});

test("a hundred perfect crossovers have the closed form, and ties round up", async () => {
  const arm = 0.5 ** (1 / 101);
  expect(await value({ p1: 0.5, p2: 0.5, crossover: 1, count: 100 })).toBeCloseTo((1 - (1 - arm) ** 2) ** 101, 12);
  expect((await crossovers({ p1: 0.5, p2: 0.5, crossover: 0, digits: 1 })).reliability).toBe("0.8");
});

test("no nearby positions beat the best ones found", async () => {
  const parts = { p1: chance(5, 99), p2: chance(5, 99), crossover: chance(5), valve: fc.constantFrom(undefined, 0.97) };
  await fc.assert(
    fc.asyncProperty(fc.record({ ...parts, count: fc.integer({ min: 1, max: 4 }) }), async (options) => {
      const { best, reliability } = await crossovers({ ...options, best: true, digits: 15 });
      expect(best.proved).toBe(options.count === 1 && options.valve === undefined);
      expect(Number(best.reliability)).toBeGreaterThan(Number(reliability) - 1e-11);
      for (const [index, position] of best.positions.entries()) {
        for (const step of [-0.002, 0.002]) {
          const positions = best.positions
            .map(Number)
            .with(index, Math.max(0, Math.min(1, Number(position) + step)))
            .sort((a, b) => a - b);
          expect(await value({ ...options, positions })).toBeLessThan(Number(best.reliability) + 1e-13);
        }
      }
    }),
    { numRuns: 15 },
  );
});

test("the middle is not claimed where a very poor line makes it a local worst", async () => {
  const { best, reliability } = await crossovers({ p1: 0.9, p2: 1e-5, crossover: 1, best: true });
  expect(best.proved).toBe(false);
  expect(Number(best.reliability)).toBeGreaterThan(Number(reliability));
});

test("the fewest is the first count that reaches the goal, also where more make things worse", async () => {
  for (const more of [{}, { valve: 0.999, layout: 4 }, { valve: 0.99, layout: 5 }, { valve: 0.99 }]) {
    const options = { p1: 0.7, p2: 0.6, crossover: 0.9, ...more };
    const values = [];
    for (let count = 0; count <= 40; count++) values.push(await value({ ...options, count }));
    const top = Math.max(...values);
    for (const required of [
      0.5,
      values[2] - 1e-12,
      values[2] + 1e-12,
      top - 1e-12,
      ...(more.valve ? [top + 1e-12] : []),
    ]) {
      const first = values.findIndex((reliability) => reliability >= required);
      expect((await crossovers({ ...options, required })).fewest).toBe(first < 0 ? null : first);
    }
  }
});

test("a goal met exactly counts, and one out of reach is told from one past the limit", async () => {
  expect((await crossovers({ p1: 0.81, p2: 0.81, crossover: 1, required: 0.9801 })).fewest).toBe(1);
  expect((await crossovers({ p1: 0.9, p2: 0.9, crossover: 1, required: 1 })).fewest).toBeNull();
  expect((await crossovers({ p1: 0.9, p2: 0.9, crossover: 0, required: 0.995 })).fewest).toBeNull();
  await expect(crossovers({ p1: 0.9, p2: 0.9, crossover: 1, required: 0.9999999 })).rejects.toMatchObject({
    name: "LimitError",
  });
});

test("moving the crossovers can save one", async () => {
  const options = { p1: 0.9, p2: 0.9, crossover: 0.3 };
  const required = (await value({ ...options, count: 5 })) + 1e-7;
  const { fewest, fewerIfMoved } = await crossovers({ ...options, required, best: true });
  expect([fewest, fewerIfMoved.positions.length]).toEqual([6, 5]);
});

test("a simulation holds the exact value", async () => {
  const result = await crossovers({
    p1: 0.5,
    p2: 0.6,
    crossover: 0.8,
    count: 7,
    valve: 0.98,
    simulate: { confidence: 0.999 },
  });
  expect(holds(result.simulation, result.reliability)).toBe(true);
});

test.each([
  [{ alpha: 1.2 }, "alpha = 1.2 would give an arm a reliability above 1; for these lines it must be from 0.9 to 1/0.9"],
  [{ alpha: 0.85 }, "alpha = 0.85"],
  [{ alpha: 0 }, "alpha must be above 0, not 0"],
  [{ alpha: 1, count: 2 }, "places one crossover"],
  [{ positions: [0.6, 0.4] }, "0.4 comes after 0.6"],
  [{ positions: [0.6], count: 2 }, "2 crossovers need 2 positions"],
  [{ layout: 5 }, "give --valve"],
  [{ layout: 7, valve: 0.9 }, "not 7"],
  [{ required: 0.9, count: 2 }, "leave out --count"],
])("%j is refused", async (options, message) => {
  await expect(crossovers({ p1: 0.9, p2: 0.8, crossover: 0.9, ...options })).rejects.toThrow(message);
});
