import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { simulateNetwork } from "../../lib/pipeline/simulate.ts";
import { readNetworks } from "../../lib/read/read.ts";
import { holds } from "../pipeline/support.ts";
import { referencePath, relpolyJson } from "../support/command.ts";

const epanet = (file) => referencePath(`networks/epanet/${file}`);
const rowsOf = (file) =>
  readFileSync(epanet(file), "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
const pipeline = (line) => relpolyJson(["pipeline", ...line.split(" ")])[0];
const net3Zones = (...flags) =>
  relpolyJson(["pipeline", "zones", epanet("Net3.inp"), "--valves", epanet("valve_layer_random.csv"), ...flags])[0];

function sympy(data, script) {
  const input = JSON.stringify(data);
  const program = `import json, sys\nfrom sympy import *\ndata = json.load(sys.stdin)\n${script}`;
  return execFileSync("/usr/bin/python3", ["-c", program], { input, encoding: "utf8" }).trim().split("\n");
}

test("Net3 falls into WNTR's 23 segments, node for node and link for link", () => {
  const segments = new Map();
  for (const kind of ["node", "link"]) {
    for (const [name, segment] of rowsOf(`${kind}_segments_random.csv`)) {
      segments.set(segment, [...(segments.get(segment) ?? []), `${kind} ${name}`]);
    }
  }
  const found = net3Zones().zones.map(({ nodes, links }) => [
    ...nodes.map((name) => `node ${name}`),
    ...links.map((name) => `link ${name}`),
  ]);
  const canonical = (groups) => groups.map((group) => group.sort().join()).sort();
  expect(found).toHaveLength(23);
  expect(canonical(found)).toEqual(canonical([...segments.values()]));
});

test("Net3's exact supplies lie in the simulation's intervals as often as their level promises", async () => {
  const exact = new Map(
    net3Zones("--r", "0.998", "--valve", "0.99").consumers.map(({ name, reliability }) => [name, reliability]),
  );
  const [network] = await readNetworks(readFileSync(epanet("Net3.inp")), { fileName: "Net3.inp" });
  const valves = rowsOf("valve_layer_random.csv").map(([, link, node]) => ({ link, node }));
  const held = [];
  for (let seed = 0; seed < 200; seed++) {
    const options = { valves, r: 0.998, valve: 0.99, consumers: true, trials: 20_000, seed };
    for (const one of (await simulateNetwork(network, options)).consumers) held.push(holds(one, exact.get(one.name)));
  }
  expect(exact.size).toBe(92);
  const share = held.filter(Boolean).length / held.length;
  expect(share).toBeGreaterThan(0.93);
  expect(share).toBeLessThan(0.98);
});

test("SymPy finds the papers' closed formulas equal to the engine's", () => {
  const pairs = [
    [
      pipeline("parallel --lines 3 --p 0.5").formula,
      pipeline("zones graphs/pipeline/three-lines.txt --formula").formula,
    ],
    [
      "pm*(1-(1-p11)*(1-p21))*(1-(1-p12)*(1-p22)) + (1-pm)*(1-(1-p11*p12)*(1-p21*p22))",
      pipeline("crossover --formula").formula,
    ],
    [
      pipeline("crossover --formula").formula,
      relpolyJson(["formula", "graphs/pipeline/crossover.txt", "--terminals", "S,C"])[0].formula,
    ],
    ["(1-(1-a*pa)*(1-b*pa))**2*pa**4*pm", pipeline("crossover --equal-arms --valve 1 --layout 4").formula],
  ];
  expect(sympy(pairs, "for a, b in data: print(expand(sympify(a) - sympify(b)))")).toEqual(pairs.map(() => "0"));
});

test("SymPy gets a protected pipe's values from its formulas, also where rates nearly coincide", () => {
  const results = ["0.05", "0.032", "0.0320000000000000000000001"].flatMap((exposed) => {
    const both = pipeline(
      `protection --pipe 0.002 --exposed ${exposed} --coating 0.03 --cathodic 0.08 --ballast 0.01 --time 25`,
    );
    return [both.static, both.afterEffect];
  });
  const script = `t = Symbol("t")
rates = dict(lambda1="2/1000", lambda2="5/100", lambda3="5/4", lambda_coating="3/100", lambda_cathodic="8/100", lambda_ballast="1/100")
for index, view in enumerate(data):
    P = sympify(view["formula"])
    checks = [(P, "reliability"), (-P.diff(t), "density")] + [(sympify(f), name) for name, f in view["formulas"].items()]
    if index < 2: checks += [(sympify(f).subs(rates), name) for name, f in view["general"].items()]
    print(all(abs((f.subs(t, 25) - Rational(view[name])).evalf(30)) < 1e-12 for f, name in checks))`;
  expect(sympy(results, script)).toEqual(results.map(() => "True"));
});
