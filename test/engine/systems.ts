import fc from "fast-check";
import { multigraphs } from "../support/brute-force.ts";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

/** Multigraphs with any mix of terminals, sources and closable nodes. */
export function systems(maxNodes, maxLinks, graphs = multigraphs(maxNodes, maxLinks)) {
  return graphs.chain((graph) => {
    const someNodes = fc.shuffledSubarray([...Array(graph.nodeCount).keys()], { minLength: 1 });
    const flags = fc.array(fc.boolean(), { minLength: graph.nodeCount, maxLength: graph.nodeCount });
    const sources = someNodes.map((nodes) => nodes.slice(0, 2));
    return fc
      .record({ terminals: sometimes(someNodes), sources: sometimes(sources), closable: sometimes(flags) })
      .map((criterion) => ({ ...graph, ...criterion }));
  });
}

const chance = fc
  .oneof(fc.bigInt(1n, 10n), fc.bigInt(1n, 10n ** 25n))
  .chain((den) => fc.record({ num: fc.bigInt(0n, den), den: fc.constant(den) }));

export function withChances(someSystems) {
  const chances = (length) => fc.array(chance, { minLength: length, maxLength: length });
  return someSystems.chain((system) =>
    fc.record({
      system: fc.constant(system),
      chances: fc.record({ links: chances(system.links.length), nodes: sometimes(chances(system.nodeCount)) }),
    }),
  );
}
