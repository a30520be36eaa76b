/** Polynomials in several numbered variables, with decimal coefficients. */
import { abs } from "./rational.ts";

/** Pairs of code units, a variable and then its power, by rising variable. Text makes a quick key for a map. */
type Monomial = string;

export interface Multivariate {
  /** No coefficient is zero. */
  readonly terms: ReadonlyMap<Monomial, bigint>;
  /** The coefficients count units of 10^−places. */
  readonly places: number;
}

/** Of a variable's number, and of its power. */
export const MAX_INDEX = 0xffff;

/** From digits with an optional sign and point. */
export function constant(text: string): Multivariate {
  const [whole, fraction = ""] = text.split(".");
  const units = BigInt(whole + fraction);
  return { terms: new Map(units === 0n ? [] : [["", units]]), places: fraction.length };
}

export function monomial(variable: number, power = 1): Multivariate {
  return { terms: new Map([[String.fromCharCode(variable, power), 1n]]), places: 0 };
}

/** The number of terms, where a term counts once more for every 4 variables in it: about what handling them costs. */
export function bulkOf({ terms }: Multivariate): number {
  let bulk = terms.size;
  for (const key of terms.keys()) bulk += key.length >> 3;
  return bulk;
}

export function addMultivariate(a: Multivariate, b: Multivariate): Multivariate {
  const [finer, coarser] = a.places >= b.places ? [a, b] : [b, a];
  const scale = 10n ** BigInt(finer.places - coarser.places);
  const terms = new Map(finer.terms);
  for (const [key, units] of coarser.terms) accumulate(terms, key, units * scale);
  return { terms, places: finer.places };
}

/** Gives up, with undefined, as soon as the product passes `maxTerms`. */
export function multiplyMultivariate(a: Multivariate, b: Multivariate, maxTerms: number): Multivariate | undefined {
  const terms = new Map<Monomial, bigint>();
  for (const [keyA, unitsA] of a.terms) {
    for (const [keyB, unitsB] of b.terms) accumulate(terms, multiplyMonomials(keyA, keyB), unitsA * unitsB);
    if (terms.size > maxTerms) return undefined;
  }
  return { terms, places: a.places + b.places };
}

export interface MultivariateTerm {
  negative: boolean;
  /** A decimal with no sign and no trailing zeros. */
  coefficient: string;
  powers: [variable: number, power: number][];
}

/** By falling degree, and then in the order of the variables. */
export function termsInOrder({ terms, places }: Multivariate): MultivariateTerm[] {
  const listed = [...terms].map(([key, units]) => {
    const powers = Array.from({ length: key.length / 2 }, (_, pair): [number, number] => [
      key.charCodeAt(2 * pair),
      key.charCodeAt(2 * pair + 1),
    ]);
    const digits = String(abs(units)).padStart(places + 1, "0");
    const point = digits.length - places;
    const fraction = digits.slice(point, [...digits].findLastIndex((digit) => digit !== "0") + 1);
    return {
      term: { negative: units < 0n, coefficient: digits.slice(0, point) + (fraction && `.${fraction}`), powers },
      degree: powers.reduce((sum, [, power]) => sum + power, 0),
      order: powers.map(([variable, power]) => String.fromCharCode(variable, MAX_INDEX - power)).join(""),
    };
  });
  return listed.sort((a, b) => b.degree - a.degree || (a.order < b.order ? -1 : 1)).map(({ term }) => term);
}

function accumulate(terms: Map<Monomial, bigint>, key: Monomial, units: bigint): void {
  const sum = (terms.get(key) ?? 0n) + units;
  if (sum === 0n) terms.delete(key);
  else terms.set(key, sum);
}

function multiplyMonomials(a: Monomial, b: Monomial): Monomial {
  if (a === "" || b === "") return a + b;
  const merged: number[] = [];
  let [i, j] = [0, 0];
  while (i < a.length || j < b.length) {
    const left = i < a.length ? a.charCodeAt(i) : Number.POSITIVE_INFINITY;
    const right = j < b.length ? b.charCodeAt(j) : Number.POSITIVE_INFINITY;
    const variable = Math.min(left, right);
    merged.push(
      variable,
      (left === variable ? a.charCodeAt(i + 1) : 0) + (right === variable ? b.charCodeAt(j + 1) : 0),
    );
    if (left === variable) i += 2;
    if (right === variable) j += 2;
  }
  return String.fromCharCode(...merged);
}
