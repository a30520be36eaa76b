import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseGraph6 } from "../../lib/network/graph6.ts";
import { topologyOf } from "../../lib/network/network.ts";
import { analysePublished } from "../../lib/published/rows.ts";
import { bruteStateCounts } from "../support/brute-force.ts";
import { ROOT } from "../support/command.ts";

const published = await analysePublished();
const graphFile = (path) => readFileSync(join(ROOT, "graphs", path), "utf8");
const edited = (file, edit, job = {}) =>
  analysePublished(job, async (path) => (path.endsWith(file) ? edit : String)(graphFile(path)));

test("the errata are exactly the eight known rows", () => {
  const brief = published.errata.map(({ table, row, coefficients, threshold }) =>
    [`${table}-${row}`, ...coefficients.flatMap(Object.values), ...Object.values(threshold ?? {})].join(" "),
  );
  expect(published.rows).toHaveLength(62);
  expect(brief).toEqual([
    "1-31 0.644 0.643",
    "1-36 10 -334 -344 0.507 0.461",
    "2-2 0.828 0.829",
    "2-10 11 735 765",
    "2-15 0.910 0.911",
    "2-16 0.903 0.902",
    "2-17 0.903 0.902",
    "2-18 0.903 0.902",
  ]);
});

test("rows of up to 12 links, and all their candidates, agree with plain enumeration", () => {
  published.rows.forEach(({ links, connectedStates, candidates }, index) => {
    if (links > 12) return;
    for (const topology of [topologyOf(published.networks[index]), ...candidates.map(parseGraph6)]) {
      expect(bruteStateCounts(topology)).toEqual(connectedStates);
    }
  });
});

test("the errata follow the files: a changed link or printed value shows up", async () => {
  const relinked = await edited("1-02.txt", (text) => text.replace("3 4", "3 1"));
  expect(relinked.errata[0]).toMatchObject({ table: 1, row: 2, threshold: { printed: "0.768", exact: "1" } });
  const mended = await edited("printed.json", (text) => text.replace('"0.644"', '"0.643"'));
  expect(mended.errata).toEqual(published.errata.slice(1));
});

test("a structure that outgrows its printed sizes gets a notice, and its new terms are errata", async () => {
  const notices = [];
  const { errata } = await edited("1-01.txt", (text) => `${text}1 4\n`, { onNotice: (text) => notices.push(text) });
  expect(notices).toEqual([expect.stringContaining("1-01.txt has 4 nodes and 4 links")]);
  expect(errata[0].coefficients[0]).toEqual({ power: 4, printed: 0n, exact: -2n });
});

test("version 1 of the printed values is read", async () => {
  const fixture = readFileSync(join(import.meta.dirname, "fixtures/printed-v1.json"), "utf8");
  expect((await edited("printed.json", () => fixture)).errata).toEqual([
    { table: 1, row: 1, coefficients: [{ power: 2, printed: 4n, exact: 3n }], threshold: null },
  ]);
});

test.each([
  ["printed.json", (text) => text.replace('"version": 1', '"version": 2'), "printed.json: version"],
  ["printed.json", (text) => text.slice(0, 500), "printed.json: "],
  ["printed.json", (text) => text.replace('"0.500"', '"half"'), "rows.0.threshold"],
])("a damaged %s is named", async (file, edit, message) => {
  await expect(edited(file, edit)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(message),
  });
});
