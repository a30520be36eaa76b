import { expect, test } from "vitest";
import { readRows } from "../../lib/read/read.ts";
import { readValveLayer } from "../../lib/read/valve-layer.ts";

const read = async (text) => readValveLayer(await readRows(text, { origin: "valves.csv" }), "valves.csv");

test.each([
  ",link,node\n0,P1,A\n",
  "Valves of the north district\nNode,Link\r\nA,P1\r\n",
  "id;pipe;junction\nV1;P1;A\n",
  "ділянка\tвузол\nP1\tA\n",
  "link node\nP1 A\n",
])("%j holds one valve", async (text) => {
  expect(await read(text)).toMatchObject([{ link: "P1", node: "A", reliability: undefined }]);
});

test("a valve can have its own reliability", async () => {
  const valves = await read("link;node;reliability (%)\nP1;A;99,5\nP2;A;\n");
  expect(valves.map(({ reliability }) => reliability)).toEqual(["0.995", undefined]);
});

test.each([
  ["P1,A\nP2,B\n", "valves.csv: a table of valves needs a header"],
  ["link,node\nP1,A\nP2,\n", "valves.csv, line 3: a valve needs both"],
  ["link,node,reliability\nP1,A,7\n", "valves.csv, line 2: reliability must be between 0 and 1"],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
