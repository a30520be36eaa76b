import { expect, test } from "vitest";
import { connectedStates, family, readNetwork, reliabilityPolynomial } from "../../lib/index.ts";
import { relpoly, relpolyJson } from "../support/command.ts";

test("the triangle, as a graphology graph", async () => {
  expect(await reliabilityPolynomial(family("ring:3"))).toEqual({
    name: "ring:3",
    nodes: 3,
    links: 3,
    rings: 1,
    spanningTrees: 3n,
    coefficients: [0n, 0n, 3n, -2n],
    connectedStates: [0n, 0n, 3n, 1n],
    smallestCut: { size: 2, count: 3n },
    threshold: "0.500000000000",
    thresholdKind: "crossing",
  });
});

test.each([
  ["one node", "a", { coefficients: [1n], threshold: "0", thresholdKind: "always-better", smallestCut: null }],
  [
    "two nodes and no link",
    "a\nb",
    { coefficients: [0n], threshold: "1", spanningTrees: 0n, smallestCut: { size: 0, count: 1n } },
  ],
  ["one link", "a b", { coefficients: [0n, 1n], threshold: null, thresholdKind: "equal" }],
  [
    "a link and a self-loop",
    "a b\nb b",
    { coefficients: [0n, 1n, 0n], connectedStates: [0n, 1n, 1n], rings: 0, thresholdKind: "equal" },
  ],
  ["parallel links", "a b\nb a", { coefficients: [0n, 2n, -1n], threshold: "0", thresholdKind: "always-better" }],
  [
    "a dead end",
    "a b\nb c\nc a\nc d",
    { threshold: "1", thresholdKind: "never-better", smallestCut: { size: 1, count: 1n } },
  ],
])("%s", async (_, text, expected) => {
  const graph = await readNetwork(text, { from: "edges" });
  for (const method of ["auto", "enumerate"])
    expect(await reliabilityPolynomial(graph, { method })).toMatchObject(expected);
});

test.each([
  ["ring:4", "0.767591879244"],
  ["complete:4", "0.399589358589"],
  ["grid:8x8", "0.878453240090"],
])("the threshold of %s", async (name, threshold) => {
  expect(await reliabilityPolynomial(family(name))).toMatchObject({ threshold });
});

test("the bridge between two terminals is self-dual", () => {
  const [result] = relpolyJson(["poly", "graphs/examples/bridge.txt", "--terminals", "s,t", "--digits", "3"]);
  expect(result).toMatchObject({
    coefficients: ["0", "0", "2", "2", "-5", "2"],
    threshold: "0.500",
    spanningTrees: "8",
  });
});

test("a network in pieces gets a notice that names a cut-off node", () => {
  expect(relpoly(["poly", "a-b,b-c,x-y"]).stderr).toContain('node "x" is cut off from "a"');
  expect(relpoly(["poly", "a-b,x-y", "--sources", "x"]).stderr).toContain('node "a" is cut off from any source');
  expect(relpoly(["poly", "a-b,x-y", "--sources", "x,a"]).stderr).toBe("");
});

test("an unknown node is named, with the likely one", () => {
  expect(relpoly(["poly", "a-b", "--terminals", "A,b"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean "a"?'),
  });
});

test("the states that are listed are the ones that are counted", async () => {
  const graph = family("wheel:5");
  const counts = Array(graph.size + 1).fill(0n);
  const seen = new Set();
  for await (const links of connectedStates(graph)) {
    if (!seen.has(links.join())) counts[links.length]++;
    seen.add(links.join());
  }
  expect(counts).toEqual((await reliabilityPolynomial(graph)).connectedStates);
  expect(relpolyJson(["states", "wheel:5", "--trees"])).toHaveLength(45);
  expect(relpoly(["states", "grid:5x5"])).toMatchObject({ status: 3, stdout: "" });
});
