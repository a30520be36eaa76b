import { compare, complement, divide, multiply, type Rational, rational, toNumber, ZERO } from "../algebra/rational.ts";
import { sensitivities } from "../engine/engine.ts";
import { InputError, LimitError } from "../errors.ts";
import type { JobOptions } from "../job.ts";
import { linkLabels, type Network } from "../network/network.ts";
import { type DigitOptions, withCertainDigits } from "./certain.ts";
import { chancesOf, type PartOptions } from "./chances.ts";
import { type Criterion, systemOf } from "./criterion.ts";
import { cutsOf, type SmallestCuts } from "./cuts.ts";
import { type Outcome, outcome } from "./evaluate.ts";

export const MEASURES = ["birnbaum", "share"] as const;
export const DEFAULT_CUTS = 100;
const MAX_CUTS = 100_000;

export interface ImportanceOptions extends Criterion, PartOptions, DigitOptions, JobOptions {
  /** What orders the links. Default: `birnbaum`. */
  by?: (typeof MEASURES)[number];
  /** The most smallest cuts to list. Default: 100. */
  cuts?: number;
}

export interface LinkImportance {
  /** The link's own name, or else its ends, numbered among parallel links: `a-b`, `a-b(2)`. */
  name: string;
  /** Its place among the network's links, from 0. */
  index: number;
  from: string;
  to: string;
  /** R when the link works, less R when it has failed. */
  birnbaum: string;
  /** The part of the unreliability that would go if this link never failed. Shares need not add up to 1. */
  share: string;
}

export interface Importance extends Outcome {
  name: string;
  /** Most important first; equal links keep the network's order. */
  links: LinkImportance[];
  /** The links that stop the network by failing alone. */
  bridges: string[];
  /** The smallest sets of links that stop it; null if there is none. */
  smallestCuts: SmallestCuts<string> | null;
}

export async function analyseImportance(network: Network, options: ImportanceOptions = {}): Promise<Importance> {
  const { by = "birnbaum", cuts = DEFAULT_CUTS } = options;
  if (!MEASURES.includes(by)) throw new InputError(`links can be ordered by ${MEASURES.join(" or ")}, not by ${by}`);
  if (!Number.isInteger(cuts) || cuts < 0) throw new InputError(`cuts must be a whole number, not ${cuts}`);
  if (cuts > MAX_CUTS) throw new LimitError(`at most ${MAX_CUTS} cuts can be listed, not ${cuts}`);
  const system = systemOf(network, options);
  const labels = linkLabels(network);
  const measured = await withCertainDigits(chancesOf(network, options), options, async (chances, print) => {
    const { value, links } = await sensitivities(system, chances, options);
    const measures = links.map((birnbaum, link) => ({
      birnbaum,
      share: multiply(complement(chances.links[link]), ratio(birnbaum, complement(value))),
    }));
    return {
      ...outcome(value, print),
      links: fallingOrder(measures.map((measure) => measure[by])).map((index) => ({
        name: labels[index],
        index,
        from: network.nodes[network.links[index].from].name,
        to: network.nodes[network.links[index].to].name,
        birnbaum: print.decimal(measures[index].birnbaum),
        share: print.decimal(measures[index].share),
      })),
    };
  });
  const { bridges, smallest } = await cutsOf(system, cuts, options);
  const names = (links: number[]): string[] => links.map((link) => labels[link]);
  return {
    name: network.name,
    ...measured,
    bridges: names(bridges),
    smallestCuts: smallest && { ...smallest, cuts: smallest.cuts.map(names) },
  };
}

/** 0 where there is nothing to divide. The engine's results share their long denominator, which so cancels for free. */
function ratio(part: Rational, whole: Rational): Rational {
  if (whole.num === 0n) return ZERO;
  return part.den === whole.den ? rational(part.num, whole.num) : divide(part, whole);
}

/** The indices by falling value. Doubles settle only the comparisons that are far beyond their error. */
function fallingOrder(values: Rational[]): number[] {
  const rough = values.map(toNumber);
  const isClear = (a: number, b: number): boolean => Math.abs(a - b) > 1e-9 * Math.max(a, b, 1e-290);
  return [...values.keys()].sort((a, b) =>
    isClear(rough[a], rough[b]) ? rough[b] - rough[a] : compare(values[b], values[a]),
  );
}
