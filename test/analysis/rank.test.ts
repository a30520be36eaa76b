import fc from "fast-check";
import { expect, test } from "vitest";
import { compare, rational } from "../../lib/algebra/rational.ts";
import { rankNetworks } from "../../lib/analysis/rank.ts";
import { rank } from "../../lib/api/rank.ts";
import { familyNetwork } from "../../lib/network/families.ts";
import { parseGraph6 } from "../../lib/network/graph6.ts";
import { toGraph } from "../../lib/network/graphology.ts";
import { bruteProbability, multigraphs, named } from "../support/brute-force.ts";

const graph6 = (line, name = line) => named(parseGraph6(line), name);
const places = ({ ranking }) => ranking.map(({ name, rank }) => `${rank} ${name}`);
const families = (...names) => names.map(familyNetwork);

/** From links such as "01 12", with a reliability after a colon. */
function network(name, text) {
  const links = text.split(" ").map((link) => ({ from: +link[0], to: +link[1], reliability: link.split(":")[1] }));
  return named({ nodeCount: 1 + Math.max(...links.flatMap(({ from, to }) => [from, to])), links }, name);
}

test("E]yw and E]zo cross at 1 − √2/2, and each measure picks its own winner", async () => {
  const networks = [graph6("E]yw"), graph6("E]zo")];
  const result = await rankNetworks(networks, { digits: 30 });
  const r = "0.292893218813452475599155637895";
  expect(result).toMatchObject({
    uniformlyBest: false,
    best: [
      { names: ["E]yw"], from: "0", to: r },
      { names: ["E]zo"], from: r, to: "1" },
    ],
    crossings: [{ between: ["E]zo", "E]yw"], r, fraction: null, betterBelow: "E]yw", betterAbove: "E]zo" }],
  });
  expect(places(await rankNetworks(networks, { by: "trees" }))).toEqual(["1 E]yw", "2 E]zo"]);
  expect(places(await rankNetworks(networks, { r }))).toEqual(["1 E]yw", "2 E]zo"]);
  expect(places(await rankNetworks(networks, { r: r.replace(/5$/, "6") }))).toEqual(["1 E]zo", "2 E]yw"]);
});

test("rows 18 and 19 of the published Table 1 cross at 2/3, where they tie", async () => {
  const rows = [graph6("EEhw", "18"), graph6("E?~o", "19")];
  const low = await rankNetworks(rows, { r: 0.6, by: "threshold" });
  expect(places(low)).toEqual(["1 18", "2 19"]);
  expect(low.crossings).toMatchObject([{ r: "0.666666666667", fraction: "2/3", betterBelow: "19" }]);
  expect(low.disagreements).toEqual([{ aheadByThreshold: "18", moreReliable: "19" }]);
  expect((await rankNetworks(rows, { r: 0.7 })).disagreements).toEqual([]);
  // An availability of 2/(2 + 1).
  expect(places(await rankNetworks(rows, { failureRate: 1, repairRate: 2 }))).toEqual(["1 18", "1 19"]);
});

const ENDS = { terminals: ["n0", "n1"] };
/** Wheatstone's bridge from a to b through c and d. It is its own dual, so it equals one link at r = 1/2. */
const bridge = ([a, b, c, d]) => `${a}${c} ${a}${d} ${c}${b} ${d}${b} ${c}${d}`;

test("curves that touch do not cross", async () => {
  // With a link L and a bridge B, the lines LL and BB in parallel beat LB and LB by (L − B)².
  const upper = network("upper", `02 21 ${bridge("0345")} ${bridge("3167")}`);
  const lower = network("lower", `02 ${bridge("2145")} 03 ${bridge("3167")}`);
  const result = await rankNetworks([lower, upper], ENDS);
  expect(result).toMatchObject({ uniformlyBest: true, best: [{ names: ["upper"] }], crossings: [] });
  expect(result.touches).toMatchObject([{ fraction: "1/2", betterBelow: "upper", betterAbove: "upper" }]);
});

test("different polynomials with the same threshold tie", async () => {
  const nested = network("nested", bridge("0123").replace("23", bridge("2345")));
  const result = await rankNetworks([network("bridge", bridge("0123")), nested, network("pairs", "02 02 21 21")], ENDS);
  expect(places(result)).toEqual(["1 pairs", "2 bridge", "2 nested"]);
  expect(result.ranking[1].coefficients).not.toEqual(result.ranking[2].coefficients);
});

test("thresholds of 0 and of 1 are ordered by reliability near r = 1", async () => {
  const networks = [
    network("apart", "01 23"),
    network("two dead ends", "01 12 20 23 34"),
    network("ring with a tail", "01 12 23 34 45 50 56"),
    ...families("path:2", "parallel:2", "ring:9", "parallel:3"),
  ];
  expect(places(await rankNetworks(networks))).toEqual(
    ["parallel:3", "parallel:2", "ring:9", "path:2", "ring with a tail", "two dead ends", "apart"].map(
      (name, place) => `${place + 1} ${name}`,
    ),
  );
});

test("equal polynomials share a rank and the lead, and repeated names are numbered", async () => {
  const result = await rank(families("ring:5", "ring:4", "ring:4", "ladder:2").map(toGraph));
  expect(places(result)).toEqual(["1 ring:4", "1 ring:4 (2)", "1 ladder:2", "4 ring:5"]);
  expect(result.best).toEqual([{ names: ["ring:4", "ring:4 (2)", "ladder:2"], from: "0", to: "1" }]);
});

test("parts with their own values decide the order by reliability", async () => {
  const networks = [network("weak ring", "01:0.5 12:0.5 20"), network("sound line", "01:0.99 12")];
  const result = await rankNetworks(networks, { r: 0.9, digits: 4 });
  expect(result.ranking.map(({ name, reliability }) => [name, reliability])).toEqual([
    ["sound line", "0.8910"],
    ["weak ring", "0.7000"],
  ]);
  expect(result).toMatchObject({ unequalParts: true, disagreements: [{ aheadByThreshold: "weak ring" }] });
  const notices = [];
  await rankNetworks(networks, { onNotice: (text) => notices.push(text) });
  expect(notices).toEqual([expect.stringMatching(/^weak ring: the parts' own reliabilities are not used/)]);
});

test("irrational chances give certain digits, and equal networks still tie", async () => {
  const result = await rankNetworks(families("path:3", "ring:3", "complete:3"), { failureRate: 1, missionTime: 1 });
  expect(places(result)).toEqual(["1 ring:3", "1 complete:3", "3 path:3"]);
  expect([result.ranking[2].reliability, result.unequalParts]).toEqual(["0.135335283237", false]);
});

test("order, leaders and crossings agree with brute force, for terminals and sources too", async () => {
  const criteria = fc.constantFrom({}, { terminals: [0, 1] }, { sources: [0, 1] }, { sources: [1], terminals: [2] });
  const topologies = fc.array(
    multigraphs(4, 7).filter(({ nodeCount }) => nodeCount >= 3),
    { minLength: 2, maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(topologies, criteria, fc.integer({ min: 1, max: 999 }), async (all, criterion, thousandths) => {
      const r = thousandths / 1000;
      const names = Object.fromEntries(
        Object.entries(criterion).map(([key, nodes]) => [key, nodes.map((node) => `n${node}`)]),
      );
      const result = await rankNetworks(
        all.map((each, index) => named(each, String(index))),
        { ...names, r },
      );
      const values = all.map((each) =>
        bruteProbability({ ...each, ...criterion }, { links: each.links.map(() => rational(thousandths, 1000)) }),
      );
      const better = (name) => values.filter((value) => compare(value, values[name]) > 0).length;
      for (const { name, rank } of result.ranking) expect(rank).toBe(1 + better(name));
      expect(better(result.best.find(({ to }) => Number(to) >= r).names[0])).toBe(0);
      for (const { between, r: at, betterBelow } of result.crossings) {
        const next = result.crossings.find(
          (other) => String(other.between) === String(between) && Number(other.r) >= r,
        );
        if (next?.r === at && Number(at) > r) {
          expect(better(betterBelow)).toBeLessThanOrEqual(Math.min(...between.map(better)));
        }
      }
    }),
  );
});

test("only the first networks are compared in pairs, but all can lead", async () => {
  const result = await rankNetworks(families("complete:5", "complete:4", "path:2"), { compare: 2 });
  expect([result.compared, result.crossings.length, result.best[0].names]).toEqual([2, 1, ["path:2"]]);
});

test("a pipe cut in two ties with the whole, and the tiniest reliabilities still have an order", async () => {
  const line = (name, ...lengths) =>
    named(
      { nodeCount: lengths.length + 1, links: lengths.map((length, from) => ({ from, to: from + 1, length })) },
      name,
    );
  const networks = [line("longer", "900.001"), line("whole", "900"), line("cut", "400", "500")];
  for (const failureRate of [1e-20, 0.001, 1]) {
    const result = await rankNetworks(networks, { failureRate, missionTime: 1 });
    expect(places(result)).toEqual(["1 whole", "1 cut", "3 longer"]);
  }
});

test("options that hold no value leave the order to the threshold", async () => {
  expect((await rankNetworks(families("ring:3", "ring:4"), { linear: false, set: {} })).by).toBe("threshold");
});

test.each([
  [["ring:3"], { terminals: "1" }, /must be an array of names/],
  [[], {}, /no networks/],
  [["ring:3"], { by: "size" }, /not "size"/],
  [["ring:3"], { by: "reliability" }, /--r 0.99/],
  [["ring:3"], { r: 2 }, /between 0 and 1/],
])("refuses %j with %j", (names, options, message) =>
  expect(rankNetworks(families(...names), options)).rejects.toThrow(message),
);
