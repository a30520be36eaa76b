import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { linksOf, refusal, workbook } from "./support.ts";

const SHEET = "xl/worksheets/sheet0.xml";
const LINKS = {
  S: [
    ["from", "to"],
    ["a", "b"],
  ],
};

/** With one part rewritten. */
function edited(bytes, path, from, to, more = {}) {
  const files = unzipSync(bytes);
  return zipSync({ ...files, [path]: strToU8(new TextDecoder().decode(files[path]).replace(from, to)), ...more });
}
const merging = (rows, ...ranges) =>
  edited(
    workbook({ S: rows }),
    SHEET,
    "</sheetData>",
    `$&${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}`,
  );

test("a chart on a sheet of its own is passed over", async () => {
  const bytes = workbook({ ...LINKS, Chart: [] }, { "xl/chartsheets/sheet1.xml": "<chartsheet/>" });
  expect(await linksOf(edited(bytes, "xl/_rels/workbook.xml.rels", "worksheets/sheet1", "chartsheets/sheet1"))).toEqual(
    ["a-b"],
  );
});

test("a row under a merged cell loses neither its link nor its value in silence", async () => {
  expect(await refusal(merging([["from", "to"], ["a", "b"], ["c"]], "B2:B3"))).toMatch(
    /row 3: the cell for to .* merged/,
  );
  expect(
    await refusal(
      merging(
        [
          ["from", "to", "r"],
          ["a", "b", 0.9],
          ["b", "c"],
        ],
        "C2:C3",
      ),
    ),
  ).toMatch(/row 3.* merged/);
  expect(
    await linksOf(
      merging(
        [
          ["street", "from", "to"],
          ["High", "a", "b"],
          [null, "b", "c"],
        ],
        "A2:A3",
      ),
    ),
  ).toEqual(["a-b", "b-c"]);
});

test("a header of two levels keeps its merged headings", async () => {
  const rows = [
    ["Nodes", null, "Reliability"],
    ["from", "to"],
    ["a", "b", 0.9],
  ];
  expect(await linksOf(merging(rows, "A1:B1", "C1:C2"))).toEqual(["a-b reliability=0.9"]);
});

test.each([16, 31, 56, 71])("built-in format %i is a date", async (id) => {
  const bytes = workbook({
    S: [
      ["from", "to"],
      ["a", { xml: ' s="2"><v>45659</v>' }],
    ],
  });
  expect(await refusal(edited(bytes, "xl/styles.xml", '<xf numFmtId="16"', `<xf numFmtId="${id}"`))).toMatch(/a date/);
});

test("a changed byte that leaves good XML fails the checksum", async () => {
  const bytes = Buffer.from(zipSync(unzipSync(workbook(LINKS)), { level: 0 }));
  expect(await linksOf(bytes)).toEqual(["a-b"]);
  bytes.write("c", bytes.indexOf("<t>b</t>") + 3);
  expect(await refusal(bytes)).toMatch(/damaged/);
});

test("a part that is larger than it says is not read as far as it says", async () => {
  const bytes = Buffer.from(edited(workbook(LINKS), SHEET, /$/, " ".repeat(1 << 20)));
  expect(await linksOf(bytes)).toEqual(["a-b"]);
  bytes.writeUInt32LE(1000, bytes.lastIndexOf(SHEET) - 46 + 24);
  expect(await refusal(bytes)).toMatch(/damaged/);
});
