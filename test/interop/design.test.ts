import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { referencePath, relpolyJson, scratch } from "../support/command.ts";

/** Prints the difference between each formula and a sum over all states, and whether its names are those listed. */
const COMPARE = `
import itertools, json, sys
import networkx as nx
from sympy import Symbol, expand, prod, sympify
for case in json.load(sys.stdin):
    links = [item.replace(":", "-").split("-") for item in case["links"].split(",")]
    chances = [sympify(name, rational=True) if name[0].isdigit() else Symbol(name) for _, _, name in links]
    total = 0
    for state in itertools.product([True, False], repeat=len(links)):
        graph = nx.Graph([link[:2] for link, up in zip(links, state) if up])
        graph.add_nodes_from(node for link in links for node in link[:2])
        if nx.has_path(graph, "s", "t") if case["terminals"] else nx.is_connected(graph):
            total += prod(chance if up else 1 - chance for chance, up in zip(chances, state))
    formula = sympify(case["formula"])
    print(expand(formula - total), sorted(map(str, formula.free_symbols)) == sorted(case["variables"]))
`;

test("SymPy reads each formula, whatever the names, and finds the sum over all states", () => {
  const cases = [
    ["s-a:p11,s-b:p21,a-b:pm,a-t:p12,b-t:p22", "--terminals", "s,t"],
    ["s-a:p11,s-b:p21,a-b:pm,a-t:p12,b-t:p22", "--terminals", "s,t", "--expand"],
    ["s-a:lambda,a-t:E,s-t:gamma,s-t:0.1,s-t:труба", "--terminals", "s,t"],
    ["s-a:I,a-t:N,s-t:0.95,t-b:p_a,t-b:p_a"],
  ].map(([links, ...flags]) => ({
    links,
    terminals: flags.length > 0,
    ...relpolyJson(["formula", links, ...flags])[0],
  }));
  const printed = execFileSync("/usr/bin/python3", ["-c", COMPARE], { input: JSON.stringify(cases), encoding: "utf8" });
  expect(printed).toBe("0 True\n".repeat(cases.length));
});

const ky4 = () => referencePath("networks/epanet/ky4.inp");

test("in ky4 the bridges come first, each with the importance R / r", () => {
  const [{ reliability, links, bridges }] = relpolyJson(["importance", ky4(), "--r", "0.999"]);
  const [{ smallestCut }] = relpolyJson(["poly", ky4()]);
  expect(String(bridges.length)).toBe(smallestCut.count);
  expect(links.slice(0, bridges.length).map(({ name }) => name)).toEqual(bridges);
  expect(Number(links[0].birnbaum)).toBeCloseTo(reliability / 0.999, 11);
});

test("in ky4 a consumer's supply is the same alone as in the list of all", () => {
  const args = ["eval", ky4(), "--supply", "--failure-rate", "0.1", "--repair-rate", "365", "--r", "1"];
  const [{ consumers }] = relpolyJson([...args, "--consumers"]);
  for (const { name, unreliability } of [consumers[0], consumers[700]]) {
    expect(relpolyJson([...args, "--terminals", name])[0].unreliability).toBe(unreliability);
  }
});

test("the best link for ky4 is proved, and gives what was promised", () => {
  const better = join(scratch(), "better.txt");
  const [result] = relpolyJson(["improve", ky4(), "--r", "0.999", "--write", better]);
  expect(result).toMatchObject({ candidates: (964 * 963) / 2, optimal: true });
  expect(relpolyJson(["eval", better, "--r", "0.999"])[0].reliability).toBe(result.reliability);
});
