import { expect, test } from "vitest";
import { simulate } from "../../lib/api/simulate.ts";
import { familyNetwork } from "../../lib/network/families.ts";
import { toGraph } from "../../lib/network/graphology.ts";
import { holds } from "./support.ts";

const family = (name) => toGraph(familyNetwork(name));

test("intervals hold the true value as often as their level promises, and are not idle", async () => {
  const [ring, exact] = [family("ring:5"), 0.8 ** 5 + 5 * 0.8 ** 4 * 0.2];
  let held = 0;
  for (let seed = 0; seed < 1000; seed++)
    held += holds(await simulate(ring, { r: 0.8, trials: 999, confidence: 0.8, seed }), exact);
  expect(held).toBeGreaterThan(770);
  expect(held).toBeLessThan(860);
});

test.each([
  [{ r: 0.9, terminals: ["1", "3"] }, 0.81],
  [{ r: 0.9, sources: ["1", "4"] }, 0.9 ** 3 + 3 * 0.81 * 0.1],
  [{ r: 1, nodeR: 0.9, terminals: ["1", "2"] }, 0.81],
  [{ failureRate: 0.1, missionTime: 2 }, Math.exp(-0.6)],
  [{ failureRate: 1, repairRate: 9 }, 0.729],
])("a path of four nodes with %j", async (options, exact) => {
  expect(holds(await simulate(family("path:4"), { ...options, confidence: 0.9999 }), exact)).toBe(true);
});

test("a seed gives one result, whatever the number of threads", async () => {
  const options = { r: 0.9, trials: 1_400_001, seed: 5, sources: ["1"], consumers: true };
  const [one, two] = [
    await simulate(family("grid:10x10"), { ...options, threads: 1 }),
    await simulate(family("grid:10x10"), { ...options, threads: 2 }),
  ];
  expect(two).toEqual(one);
  // Users publish their seeds, so this count must hold on every machine and in every release.
  expect(one.failures).toBe(120_217);
});

test("day by day, a lone link is down on exactly its rounded number of days", async () => {
  const { estimate, experiment } = await simulate(family("path:2"), { r: 0.9, years: 25, digits: 6 });
  expect(experiment.pipes).toEqual({ failures: 37, expected: "36.500000", errorPercent: "1.369863" });
  expect(experiment.runningMean.map(({ year }) => year)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 20, 25]);
  expect(estimate).toBe((1 - 37 / 365).toFixed(6));
  expect((await simulate(family("path:2"), { r: 0, years: 2, digits: 1 })).estimate).toBe("0.0");
});

test("day by day, very unequal parts each get their share of the failures", async () => {
  const graph = family("path:3");
  for (const [index, edge] of graph.edges().entries()) graph.setEdgeAttribute(edge, "reliability", [0.9, 0.3][index]);
  expect(holds(await simulate(graph, { terminals: ["1", "2"], years: 300 }), 0.9)).toBe(true);
});

test("a long run stops when it is aborted", async () => {
  await expect(
    simulate(family("grid:9x9"), { r: 0.9, trials: 1e12, signal: AbortSignal.timeout(100) }),
  ).rejects.toMatchObject({ name: "TimeoutError" });
});

test.each([
  [{ confidence: 95 }, "not 95"],
  [{ confidence: 1 }, "not 1"],
  [{ trials: 0 }, "not 0"],
  [{ seed: -1 }, "not -1"],
  [{ years: 5, trials: 5 }, "leave out --trials"],
])("%j is refused", async (options, message) => {
  await expect(simulate(family("ring:3"), { r: 0.9, ...options })).rejects.toThrow(message);
});
