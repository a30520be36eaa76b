import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mergeShards, search, searchShard } from "../../lib/api/search.ts";
import { toGraph6 } from "../../lib/network/graph6.ts";
import { allGraphs } from "../support/all-graphs.ts";

const shardsOf = (numbers, options) => Promise.all(numbers.map((number) => searchShard(number, options)));
const linesOf = (nodes) => allGraphs(nodes).map(toGraph6);
const fixture = (name) => readFileSync(join(import.meta.dirname, "fixtures", name), "utf8");

test.each([[["1/1"]], [["2/3", "0/3", "1/3"]], [["4/4", "3/4", "2/4", "1/4"]]])(
  "shards %j of the generator merge to the whole",
  async (numbers) => {
    const options = { nodes: [1, 7], top: 2 };
    expect(await mergeShards(await shardsOf(numbers, options), { digits: 20 })).toEqual(
      await search({ ...options, digits: 20 }),
    );
  },
);

test("shards of one stream each take a part, however it arrives", async () => {
  const lines = linesOf(8);
  const shards = [await searchShard("0/2", { input: lines }), await searchShard("1/2", { input: lines.join("\n") })];
  expect(shards.map((text) => JSON.parse(text).shard.sizes.length > 0)).toEqual([true, true]);
  expect(await mergeShards(shards)).toEqual(await search({ input: lines }));
});

test("a stream that geng has split is taken whole, and must be the part that the shard names", async () => {
  const part = (index, lines) => [
    `>A geng -cd1D3 n=4 e=3-4 class=${index}/2`,
    ...lines,
    `>Z ${lines.length} graphs generated in 0.00 sec`,
  ];
  const shards = [
    await searchShard("2/2", { input: part(0, ["CF"]) }),
    await searchShard("1/2", { input: part(1, ["CU", "CV", "C]"]) }),
  ];
  expect(await mergeShards(shards)).toEqual(await search({ input: "CF\nCU\nCV\nC]" }));
  await expect(searchShard("1/2", { input: part(0, ["CF"]) })).rejects.toThrow(
    "geng wrote part 0/2, but this is shard 1/2",
  );
  await expect(searchShard("0/2", { input: [...part(0, ["CF"]), ...part(1, ["CU"])] })).rejects.toThrow(/another run/);
});

test("a stream that was cut short, or split beforehand, does not merge", async () => {
  const lines = linesOf(5);
  const shards = [await searchShard("0/2", { input: lines }), await searchShard("1/2", { input: lines.slice(0, -1) })];
  await expect(mergeShards(shards)).rejects.toThrow(/not from the same search.*same whole stream/s);
});

test("missing, repeated, foreign and damaged shards are refused by name", async () => {
  const [zero, one, two, three] = await shardsOf(["0/3", "1/3", "2/3", "3/3"], { nodes: 5 });
  const refusals = [
    [[], /no shards/],
    [[zero, two], /^shard 1\/3 is missing/],
    [[one], /^shards 0\/3 \(or 3\/3\), 2\/3 are missing/],
    [[zero, one, two, three], /shard 3\/3 is repeated, in text 1 and text 4/],
    [[zero, await searchShard("1/3", { nodes: 5, planar: true })], /text 2 is shard 1\/3 .* --nodes 5 --planar/],
    [[zero, await searchShard("1/2", { nodes: 5 })], /text 2 is shard 1\/2/],
    [[zero, one.replace(/"graphs":(\d)/, '"graphs":1$1'), two], /text 2 is damaged/],
    [[zero, one.slice(0, 200), two], /text 2 is damaged/],
    [[zero.replace('"version":1', '"version":2')], /text 1 is a shard of version 2/],
    [['{"nodes":5}'], /text 1 is not a shard/],
  ];
  for (const [texts, message] of refusals) await expect(mergeShards(texts)).rejects.toThrow(message);
});

test.each(["3", "4/3", "0/0", "-1/2", "a/b"])("%s is no shard", (number) =>
  expect(searchShard(number, { nodes: 4 })).rejects.toThrow(/a shard is I\/N/),
);

test("shards of version 1 still merge with new ones, so the format, the split and the names are unchanged", async () => {
  const options = { nodes: 7, links: [14, 15], top: 2 };
  const [first, second] = ["version-1-shard-1-of-2.json", "version-1-shard-2-of-2.json"].map(fixture);
  expect(await searchShard("1/2", options)).toBe(first);
  expect(await mergeShards([await searchShard("1/2", options), second])).toEqual(await search(options));
});
