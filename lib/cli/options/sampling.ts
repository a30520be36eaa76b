import type { Command } from "commander";
import type { SamplingOptions } from "../../analysis/simulation/estimate.ts";
import { wholeNumber } from "./values.ts";

export interface SimulateFlags extends SamplingOptions {
  simulate?: boolean;
}

export function addSamplingOptions(command: Command): Command {
  return command
    .optionsGroup("Monte Carlo:")
    .option("--seed <n>", "the same seed gives the same result (default: 1)", wholeNumber(0))
    .option("--trials <n>", "such as 1e6 (default: 100000)", wholeNumber(1))
    .option("--confidence <level>", "of the interval (default: 0.95)");
}

/** For a command that gives the exact value too. */
export function addSimulateOptions(command: Command): void {
  addSamplingOptions(command).option("--simulate", "also estimate the reliability; implied by the three flags above");
}

export function simulateOf({ simulate, seed, trials, confidence }: SimulateFlags): SamplingOptions | undefined {
  return simulate || (seed ?? trials ?? confidence) !== undefined ? { seed, trials, confidence } : undefined;
}
