/** The reference method: look at every state. It shares nothing with the rest of the engine. */
import { zeros } from "../algebra/polynomial.ts";
import { LimitError } from "../errors.ts";
import { checkpoint, type JobOptions } from "../job.ts";
import { DisjointSets } from "../network/connectivity.ts";
import { type System, terminalsOf } from "./system.ts";

export const MAX_ENUMERATED_LINKS = 30;
const STATES_PER_BATCH = 4096;

/** Every working state, in batches, as a number whose bit i says that link i works. Nodes are perfect. */
export async function* workingStates(system: System, job: JobOptions): AsyncGenerator<number[]> {
  const { nodeCount, links, sources = [] } = system;
  if (links.length > MAX_ENUMERATED_LINKS) {
    throw new LimitError(
      `listing states is limited to ${MAX_ENUMERATED_LINKS} links, and this network has ${links.length}; \`relpoly poly\` counts them without listing`,
    );
  }
  const required = [...sources.slice(0, 1), ...terminalsOf(system)];
  const sets = new DisjointSets(nodeCount);
  const works = (state: number): boolean => {
    sets.reset();
    for (const source of sources) sets.join(source, sources[0]);
    for (let link = 0; link < links.length; link++) {
      if (state & (1 << link)) sets.join(links[link].from, links[link].to);
    }
    return required.every((node) => sets.find(node) === sets.find(required[0]));
  };
  const total = 2 ** links.length;
  for (let first = 0; first < total; first += STATES_PER_BATCH) {
    await checkpoint(job, "listing states", first / total);
    const batch: number[] = [];
    for (let state = first; state < Math.min(total, first + STATES_PER_BATCH); state++) {
      if (works(state)) batch.push(state);
    }
    yield batch;
  }
}

export function workingLinks(state: number): number[] {
  const links: number[] = [];
  for (let link = 0; state >> link > 0; link++) if (state & (1 << link)) links.push(link);
  return links;
}

/** How many working states have k working links, for each k. */
export async function enumerateStateCounts(system: System, job: JobOptions): Promise<bigint[]> {
  const counts = zeros(system.links.length + 1);
  for await (const batch of workingStates(system, job)) {
    for (const state of batch) counts[workingLinks(state).length]++;
  }
  return counts;
}
