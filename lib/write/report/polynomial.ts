import { type Expression, oneMinus, powerOf, sumOf, termOf, variable } from "../../algebra/expression.ts";
import { type Polynomial, reflect, toStateCounts } from "../../algebra/polynomial.ts";
import type { Formula } from "../document.ts";

export const BASES = ["r", "q", "states"] as const;

export interface FormulaOptions {
  /** Powers of r (the default), powers of q = 1 − r, or connected states: Σ N_k r^k (1 − r)^(links − k). */
  basis?: (typeof BASES)[number];
  /** Default: `q` in the basis q, otherwise `r`. */
  variable?: string;
  /** For the basis `states`. Default: one less than the number of coefficients. */
  links?: number;
}

/** R, from its coefficients in powers of r. Powers of r fall, as in the source tables; powers of q rise. */
export function polynomialFormula(coefficients: Polynomial, options: FormulaOptions = {}): Formula {
  const { basis = "r", links = Math.max(0, coefficients.length - 1) } = options;
  const name = options.variable ?? (basis === "q" ? "q" : "r");
  const x = variable(name);
  const values =
    basis === "r" ? coefficients : basis === "q" ? reflect(coefficients) : toStateCounts(coefficients, links);
  const factors = (power: number): Expression[] => [
    powerOf(x, power),
    powerOf(oneMinus(x), basis === "states" ? links - power : 0),
  ];
  const terms = values.flatMap((value, power) => (value === 0n ? [] : [termOf(value, factors(power))]));
  return { kind: "formula", name: "R", parameters: [name], expression: sumOf(basis === "q" ? terms : terms.reverse()) };
}
