import { analysePolynomial, type PolynomialOptions, type ReliabilityPolynomial } from "../analysis/polynomial.ts";
import { fromGraph, type Graph } from "../network/graphology.ts";

export type { PolynomialOptions, ReliabilityPolynomial };

/**
 * The exact reliability polynomial and threshold of a network whose links all work with probability r.
 * @example (await reliabilityPolynomial(triangle)).coefficients // [0n, 0n, 3n, -2n]
 */
export async function reliabilityPolynomial(
  graph: Graph,
  options: PolynomialOptions = {},
): Promise<ReliabilityPolynomial> {
  return analysePolynomial(fromGraph(graph, options.onNotice), options);
}
