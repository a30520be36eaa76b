import { expect, test } from "vitest";
import { linksOf, read, refusal } from "./support.ts";

test.each([
  ["1-2 0.9\n2-3 1\n3-1 80%\n", /two ends apart/],
  ["1–2;0,9\n2–3;0,8\n", /two ends apart/],
  ["a: b c\nb: a c\nc: a b\n", /lists of neighbours/],
  ["(1, 2)\n(2, 3)\n", /brackets/],
  ["0,1\na,b\nb,c\n", /a header/],
])("%j is not taken for an edge list", async (text, message) => expect(await refusal(text)).toMatch(message));

test("nodes may still have such names", async () => {
  expect(await linksOf("J-1 1\nJ-2 1\n", { columns: { from: 1, to: 2 } })).toEqual(["J-1-1", "J-2-1"]);
  expect(await linksOf("J-1 1\nJ-1 2\n")).toEqual(["J-1-1", "J-1-2"]);
  expect(await linksOf('"(0, 0)" "(0, 1)"\n')).toEqual(["(0, 0)-(0, 1)"]);
});

test("a node in the place of a reliability gets a notice", async () => {
  expect((await read("New York Boston\nBoston Albany\nAlbany New\n")).notices).toMatch(/"Boston" .* also a node/);
});

test("GML's entities for Latin-1 letters", async () => {
  const text =
    'graph [ node [ id 1 label "&AElig;r&oslash;" ] node [ id 2 label "&THORN;&#x41;" ] edge [ source 1 target 2 ] ]';
  expect(await linksOf(text)).toEqual(["Ærø-ÞA"]);
});
