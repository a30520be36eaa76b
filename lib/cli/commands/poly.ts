import { type Command, Option } from "commander";
import {
  analysePolynomial,
  METHODS,
  type PolynomialOptions,
  type ReliabilityPolynomial,
} from "../../analysis/polynomial.ts";
import { type Block, decimal, phrase } from "../../write/document.ts";
import { addCriterionOptions, type CriterionFlags, criterionOf } from "../options/criterion.ts";
import { addInputOptions, type InputFlags, loadNetworks } from "../options/input.ts";
import { addJobOptions, type JobFlags, startJob } from "../options/job.ts";
import { addOutputOptions, emit, type OutputFlags } from "../options/output.ts";

interface Flags extends InputFlags, CriterionFlags, OutputFlags, JobFlags, Pick<PolynomialOptions, "method"> {}

export function define(command: Command): void {
  command
    .description("The exact reliability polynomial R(r) and its threshold, when every link works with probability r.")
    .argument("<network...>", "a file, - for standard input, links such as a-b,b-c,c-a, or a family such as ring:6")
    .addOption(new Option("--method <method>", "enumerate lists every state, for up to 30 links").choices(METHODS))
    .action(run);
  addCriterionOptions(command);
  addInputOptions(command);
  addOutputOptions(command, ["text", "json"]);
  addJobOptions(command);
}

async function run(sources: string[], flags: Flags): Promise<void> {
  const options = { ...startJob(flags), ...criterionOf(flags), digits: flags.digits, method: flags.method };
  const results: ReliabilityPolynomial[] = [];
  for (const network of await loadNetworks(sources, flags)) results.push(await analysePolynomial(network, options));
  await emit(flags, results, () => ({
    title: phrase("Reliability polynomial", "Поліном надійності", "Полином надёжности"),
    blocks: results.map(
      (result): Block => ({ kind: "facts", rows: [[phrase("threshold"), decimal(result.threshold ?? "")]] }),
    ),
  }));
}
