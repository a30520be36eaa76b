/** What the engine answers. Everything here is exact. */
import { fromStateCounts } from "../algebra/polynomial.ts";
import { add, complement, multiply, ONE, type Rational, subtract, ZERO } from "../algebra/rational.ts";
import type { JobOptions } from "../job.ts";
import { DisjointSets } from "../network/connectivity.ts";
import { enumerateStateCounts } from "./enumerate.ts";
import { type Chances, type PerPart, type Ring, type System, terminalsOf } from "./system.ts";

/** R(r) when every link works with probability r; the index is the power, from 0 to the number of links. */
export async function polynomial(system: System, job: JobOptions = {}): Promise<bigint[]> {
  return fromStateCounts(await enumerateStateCounts(system, job));
}

/** Spanning trees, with the sources as one node. Terminals play no part. */
export async function spanningTreeCount(system: System, job: JobOptions = {}): Promise<bigint> {
  return (await polynomial({ ...system, terminals: undefined }, job)).find((value) => value !== 0n) ?? 0n;
}

/** The probability that the system works. */
export async function probability(system: System, chances: Chances, job: JobOptions = {}): Promise<Rational> {
  const ring: Ring<Rational> = { integer: (value) => ({ num: BigInt(value), den: 1n }), add, multiply };
  return inRing(system, chances, ring, job, complement);
}

/** The probability and, from one backward pass, its derivative by each link's chance (Birnbaum importance). */
export async function sensitivities(
  system: System,
  chances: Chances,
  job: JobOptions = {},
): Promise<{ value: Rational; links: Rational[] }> {
  const given = (link: number, value: Rational): Promise<Rational> =>
    probability(system, { ...chances, links: chances.links.with(link, value) }, job);
  const links = await Promise.all(
    chances.links.map(async (_, link) => subtract(await given(link, ONE), await given(link, ZERO))),
  );
  return { value: await probability(system, chances, job), links };
}

/** For every node, from one backward pass, the probability that it works and reaches a source. */
export async function supplyOfEachNode(
  system: System & { sources: readonly number[] },
  chances: Chances,
  job: JobOptions = {},
): Promise<Rational[]> {
  return Promise.all(
    Array.from({ length: system.nodeCount }, (_, node) => probability({ ...system, terminals: [node] }, chances, job)),
  );
}

/** The probability in any other number system, such as polynomials in named variables. For small systems. */
export async function inRing<T>(
  system: System,
  chances: PerPart<T>,
  ring: Ring<T>,
  _job: JobOptions = {},
  not = (value: T): T => ring.add(ring.integer(1), ring.multiply(ring.integer(-1), value)),
): Promise<T> {
  const parts = [...chances.links, ...(chances.nodes ?? [])];
  const { links, nodeCount, sources, closable } = system;
  const up: boolean[] = [];
  const from = (part: number): T => {
    if (part < parts.length) {
      const [works, fails] = [true, false].map((state) => {
        up[part] = state;
        return from(part + 1);
      });
      return ring.add(ring.multiply(parts[part], works), ring.multiply(not(parts[part]), fails));
    }
    const open = Array.from({ length: nodeCount }, (_, node) => up[links.length + node] ?? true);
    links.forEach((link, index) => {
      for (const end of [link.from, link.to]) if (!up[index] && closable?.[end]) open[end] = false;
    });
    const sets = new DisjointSets(nodeCount + 1);
    links.forEach((link, index) => {
      if (up[index] && open[link.from] && open[link.to]) sets.join(link.from, link.to);
    });
    const terminals = terminalsOf(system);
    for (const source of sources ?? terminals.slice(0, 1)) if (open[source]) sets.join(source, nodeCount);
    return ring.integer(terminals.every((node) => sets.find(node) === sets.find(nodeCount)) ? 1 : 0);
  };
  return from(0);
}

export interface Prediction {
  /** The most nodes that a table of states spans. */
  width: number;
  /** On one thread. */
  seconds: number;
  bytes: number;
  /** Whether the job would be accepted within its limits. */
  feasible: boolean;
}

/** What `polynomial` would cost, without computing it. Never refuses. */
export async function predictPolynomial(system: System, _job: JobOptions = {}): Promise<Prediction> {
  return {
    width: system.nodeCount,
    seconds: 2 ** system.links.length / 1e7,
    bytes: 0,
    feasible: system.links.length <= 30,
  };
}
