/** The threshold: the r in (0, 1) at which R(r) = r. A monotone system crosses the diagonal at most once. */
import { degree, derivative, type Polynomial, subtractPolynomials } from "../algebra/polynomial.ts";
import { ONE, ZERO } from "../algebra/rational.ts";
import { type Bracket, roundRoot } from "../algebra/round-root.ts";

export type ThresholdKind = "crossing" | "never-better" | "always-better" | "equal";

export interface Threshold {
  /** Correctly rounded; "1" if the network is never better than one link, "0" if always, null if R = r. */
  threshold: string | null;
  thresholdKind: ThresholdKind;
}

/** R(r) − r is negative below the threshold. */
export const THRESHOLD_BRACKET: Bracket = { low: ZERO, high: ONE, signBelow: -1 };

/** R(r) − r. */
export function gainOverOneLink(reliability: Polynomial): bigint[] {
  return subtractPolynomials(reliability, [0n, 1n]);
}

export function thresholdKind(reliability: Polynomial): ThresholdKind {
  if (degree(gainOverOneLink(reliability)) < 0) return "equal";
  // R′(0) counts the links that are enough alone, and R′(1) those that cannot be spared.
  if (reliability[0] > 0n || reliability[1] > 0n) return "always-better";
  const slopeAtOne = derivative(reliability).reduce((sum, coefficient) => sum + coefficient, 0n);
  return degree(reliability) < 0 || slopeAtOne > 0n ? "never-better" : "crossing";
}

export function thresholdOf(reliability: Polynomial, digits: number): Threshold {
  const kind = thresholdKind(reliability);
  const threshold =
    kind === "crossing"
      ? roundRoot(gainOverOneLink(reliability), THRESHOLD_BRACKET, digits)
      : { "never-better": "1", "always-better": "0", equal: null }[kind];
  return { threshold, thresholdKind: kind };
}
