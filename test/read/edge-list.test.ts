import { expect, test } from "vitest";
import { linksOf, read, refusal } from "./support.ts";

test("links, lone nodes, comments, parallel links and self-loops", async () => {
  const { nodes, links, notices } = await read("# a net\na b\n\n  a\tb 0.90 # twice\nb b\nc\nb c p11\n% theirs\nd");
  expect(nodes).toEqual(["a", "b", "c", "d"]);
  expect(links).toEqual(["a-b", "a-b reliability=0.9", "b-b", "b-c reliability=p11"]);
  expect(notices).toBe("");
});

test("every field can be given as key=value", async () => {
  const { nodes, links } = await read(
    's x=1 y=-2.5 source=yes never_closed=1 r=0.5\ns t name="P 1" length=120m failure-rate=0.1 repairRate=365 valve=both',
  );
  expect(nodes).toEqual(["s neverClosed=true reliability=0.5 source=true x=1 y=-2.5", "t"]);
  expect(links).toEqual(["s-t failureRate=0.1 length=0.12 name=P 1 repairRate=365 valve=both"]);
});

test.each([
  ["a b 0\nb c 1", ["a-b reliability=0", "b-c reliability=1"]],
  ["a b 0,98\nb c 98 %", ["a-b reliability=0.98", "b-c reliability=0.98"]],
  ["a b 0.99999999999999999999999", ["a-b reliability=0.99999999999999999999999"]],
  ['"New York" «Вузол 1»\n“Вузол 1” "a ""#\\" b"', ["New York-Вузол 1", 'Вузол 1-a "#" b']],
  ["'s-Hertogenbosch O'Hare", ["'s-Hertogenbosch-O'Hare"]],
  ["=1+1 a", ["=1+1-a"]],
  ["a - b\nb -- c 0.5", ["a-b", "b-c reliability=0.5"]],
  ["a-b,b-c\n", ["a-b", "b-c"]],
  ["a-b\nb-c\n", ["a-b", "b-c"]],
  ["J-1,J-2\nJ-2,J-3", ["J-1-J-2", "J-2-J-3"]],
  ["0,0 0,1\n0,1 1,1", ["0,0-0,1", "0,1-1,1"]],
  ["New York\tLos Angeles\nBoston\tNew York", ["New York-Los Angeles", "Boston-New York"]],
  ["a b\t0.9\nb c\t0.8", ["a-b reliability=0.9", "b-c reliability=0.8"]],
  ["0 1 {}\n1 2 {'weight': 7, 'length': 2.5}", ["0-1", "1-2 length=2.5"]],
  ["From To Length (m)\na b 500", ["a-b length=0.5"]],
  ["u v\nv w\nw u", ["u-v", "v-w", "w-u"]],
  ["u v", ["u-v"]],
  ["i j\n1 2", ["1-2"]],
  ["from to length\na b", ["a-b"]],
  ["# from, to\na b # c, d", ["a-b"]],
  ["node1 node2\nnode2 node3", ["node1-node2", "node2-node3"]],
  ["source a\na sink\nsource sink", ["source-a", "a-sink", "source-sink"]],
  ["a b\nc d", ["a-b", "c-d"]],
  ["Bw\nBw a", ["Bw-a"]],
  ["graph node\nnode edge", ["graph-node", "node-edge"]],
])("%j", async (text, links) => expect(await linksOf(text)).toEqual(links));

test.each([
  ["a b 12", /line 1: reliability must be between 0 and 1, not "12".*--columns length=3/],
  ["a b 1.0000000000000000001", /between 0 and 1/],
  ["a b -0.1", /between 0 and 1/],
  ["a b\nb c d e", /line 2: 4 words.*quote names/],
  ["a b lenght=2", /no field "lenght"/],
  ["a b 0.5 reliability=0.6", /given twice/],
  ["a b x=1", /x belongs to a node/],
  ["a x=1\na x=2", /line 2: node "a" has the x 1 already/],
  ["a x=1 source", /source=yes/],
  ['a "b c', /line 1: a quoted name/],
  ["a b\nb c\nc a\nc,d", /line 4: "c,d" holds a comma/],
  ["a b;\nb c;", /"b;" holds/],
  ["New York\tBoston", /--from tsv.*--from edges/],
  ["From node To node\na b 0.9", /more words than any row/],
  ["Water network\n1 2\n2 3", /line 1: is "Water network" a header or title.*--header.*--no-header/],
  ["source sink\nsource a\na sink", /--header.*--no-header/],
  ["# nothing\n", /no nodes/],
  ["# relpoly edge list, format 2\na b", /format "2"; update/],
])("%j is refused", async (text, message) => expect(await refusal(text)).toMatch(message));

test.each([
  ["Kyiv a\nkyiv a", /"Kyiv" and "kyiv"/],
  ['"Вузол 1" a\nВузол1 a', /"Вузол 1" and "Вузол1"/],
  ["C1 a\nС1 a", /look-alike/],
  ["1 2\n01 2\n2 3", /"1" and "01"/],
  ["a b\nb a\nb c\nc b", /2 pairs of opposite links.*--merge-opposite/],
  ["a -> b\nb -> c", /2 directed links read as two-way/],
  ["a pump#1\na b", /# inside a word/],
  ["4 4\n1 2\n2 3\n3 4\n4 1", /counts the nodes and links, give --header/],
  ["Network 1\n1 2\n2 3", /if it is a title, give --header/],
  ["a b\nc d\nd e", /meets no other/],
  ["node1 node2\nnode2 node3", /if it is a header, give --header/],
  ["0 1\n1 0", /--from matrix/],
])("%j gets a notice", async (text, notice) => expect((await read(text)).notices).toMatch(notice));

test("the flags that messages name settle the matter", async () => {
  expect(await linksOf("a b 12", { columns: { length: 3 } })).toEqual(["a-b length=12"]);
  expect(await linksOf("a b 12", { columns: { reliability: "" } })).toEqual(["a-b"]);
  expect(await linksOf("Water network\n1 2", { header: true })).toEqual(["1-2"]);
  expect(await linksOf("source sink\nsource a", { header: false })).toEqual(["source-sink", "source-a"]);
  expect(await linksOf("New York\tBoston", { from: "tsv" })).toEqual(["New York-Boston"]);
  expect(await linksOf("a b\tp", { from: "edges" })).toEqual(["a-b reliability=p"]);
});

test("opposite links are merged pair by pair, and only if their data agree", async () => {
  const options = { mergeOpposite: true };
  expect(await linksOf("b a\nb a\na b 0.9 valve=from\na a", options)).toEqual([
    "b-a reliability=0.9 valve=to",
    "b-a",
    "a-a",
  ]);
  expect(await refusal("a b 0.9\nb a 0.8", options)).toMatch(/cannot be merged: reliability is 0.9 and 0.8/);
});
