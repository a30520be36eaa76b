import { clearBits, type FlatSystem, Flood, LANES } from "./flood.ts";
import { randomBits, randomFrom } from "./random.ts";

export interface Batch {
  system: FlatSystem;
  /** Of each link, and then of each node. */
  failureChances: Float64Array;
  /** Nodes whose own failures of supply are counted too. */
  watched: readonly number[];
  stream: readonly number[];
  trials: number;
}

/** The trials in which the system failed, and then those in which each watched node was not reached. */
export default function runBatch({ system, failureChances, watched, stream, trials }: Batch): number[] {
  const random = randomFrom(stream);
  const flood = new Flood(system);
  const failed = new Int32Array(failureChances.length);
  const failures = new Array<number>(watched.length + 1).fill(0);
  for (let left = trials; left > 0; left -= LANES) {
    for (let part = 0; part < failed.length; part++) failed[part] = randomBits(random, failureChances[part]);
    failures[0] += clearBits(flood.run(failed), left);
    for (let at = 0; at < watched.length; at++) failures[at + 1] += clearBits(flood.reached[watched[at]], left);
  }
  return failures;
}
