import fc from "fast-check";
import { expect, test } from "vitest";
import { addPolynomials, evaluate, multiplyPolynomials } from "../../lib/algebra/polynomial.ts";
import { compare, rational } from "../../lib/algebra/rational.ts";
import { leads, ranked, thresholdOrder } from "../../lib/analysis/compare.ts";

const curves = (named) => Object.entries(named).map(([name, coefficients]) => ({ name, coefficients }));
const envelope = async (named) => (await leads(curves(named), 6, {})).map(({ leader, to }) => [leader.name, to.r]);

test("of three curves through one irrational point, the steepest takes the lead", async () => {
  const [flat, middle, steep] = [[0n], [-1n, 0n, 2n], [-3n, 0n, 6n]];
  for (const named of [
    { flat, middle, steep },
    { steep, middle, flat },
  ]) {
    expect(await envelope(named)).toEqual([
      ["flat", "0.707107"],
      ["steep", "1"],
    ]);
  }
});

test("touching takes no lead, and a lead can be won back", async () => {
  expect(await envelope({ flat: [0n], touching: [-1n, 6n, -9n] })).toEqual([["flat", "1"]]);
  expect(await envelope({ flat: [0n], hump: [-2n, 9n, -9n] })).toEqual([
    ["flat", "0.333333"],
    ["hump", "0.666667"],
    ["flat", "1"],
  ]);
});

test("no curve is above the leader at any sampled r", async () => {
  const polynomials = fc.array(fc.array(fc.bigInt(-4n, 4n), { maxLength: 5 }), { minLength: 1, maxLength: 7 });
  await fc.assert(
    fc.asyncProperty(polynomials, async (all) => {
      const found = await leads(curves(all), 12, {});
      for (let step = 1; step < 41; step++) {
        const { leader } = found.find(({ to }) => Number(to.r) > step / 41);
        const value = (p) => evaluate(p, rational(step, 41));
        expect(all.filter((p) => compare(value(p), value(leader.coefficients)) > 0)).toEqual([]);
      }
    }),
  );
});

test("different polynomials with one irrational threshold tie, and a hair's difference does not", () => {
  const square = [0n, 0n, 0n, 4n, -3n];
  // R − r times a positive factor has the same root; these keep R′(0) = R′(1) = 0.
  const gain = addPolynomials(square, [0n, -1n]);
  const twin = addPolynomials(multiplyPolynomials(gain, [1n, 1n, -1n]), [0n, 1n]);
  const hair = [...Array(200).fill(0n), 1n, -2n, 1n];
  const order = ranked(curves({ square, twin, better: addPolynomials(square, hair) }), thresholdOrder());
  expect(order.map(({ item, rank }) => [item.name, rank])).toEqual([
    ["better", 1],
    ["square", 2],
    ["twin", 2],
  ]);
});
