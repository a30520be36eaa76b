import fc from "fast-check";
import { expect, test } from "vitest";
import { formulaAtoms } from "../../lib/write/math/atoms.ts";
import { linesOf } from "../../lib/write/math/breaks.ts";
import { tex } from "../../lib/write/math/tex.ts";
import { mathWidth } from "../../lib/write/measure.ts";
import { polynomialFormula } from "../../lib/write/report/polynomial.ts";
import { formulaOf, mixedExpression } from "./samples.ts";

const widths = fc.integer({ min: 21, max: 90 });

test("the lines of a polynomial fit their width and lose nothing", () => {
  const coefficients = fc.array(fc.bigInt(-(10n ** 120n), 10n ** 120n), { maxLength: 12 });
  fc.assert(
    fc.property(coefficients, fc.constantFrom("r", "q", "states"), widths, (values, basis, width) => {
      const atoms = formulaAtoms(polynomialFormula(values, { basis }), {});
      const lines = linesOf(atoms, width);
      for (const line of lines) expect(mathWidth(line)).toBeLessThanOrEqual(width + 1e-9);
      expect(tex(lines.flat())).toBe(tex(atoms));
    }),
  );
});

test("brackets, fractions and exponentials too wide for a line are opened", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), widths, (count, width) => {
      const lines = linesOf(formulaAtoms(formulaOf(mixedExpression(count)), {}), width);
      for (const line of lines) expect(mathWidth(line)).toBeLessThanOrEqual(width + 1e-9);
    }),
  );
  expect(
    tex(linesOf(formulaAtoms(formulaOf(mixedExpression(8)), {}), 21).flat()).replace(/\\lambda|[_{} ]/g, ""),
  ).toContain("+((1+2+3+4+5+6+7+8)/((1+2)+0.25))\\mathrmexp(-(1+2+3+4+5+6+7+8)t)");
});
