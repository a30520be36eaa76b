import fc from "fast-check";
import { expect, test } from "vitest";
import { parseGraph6, toGraph6, toSparse6 } from "../../lib/network/graph6.ts";

const brief = ({ nodeCount, links }) => [nodeCount, links.map(({ from, to }) => [from, to].sort().join("-")).sort()];

test("the examples of the formats' definition", () => {
  expect(brief(parseGraph6("DQc"))).toEqual([5, ["0-2", "0-4", "1-3", "3-4"]]);
  expect(brief(parseGraph6(">>sparse6<<:Fa@x^\n"))).toEqual([7, ["0-1", "0-2", "1-2", "5-6"]]);
  expect(toGraph6(parseGraph6("DQc"))).toBe("DQc");
  expect(toSparse6(parseGraph6(":Fa@x^"))).toBe(":Fa@x^");
  expect([30, 12345].map((nodeCount) => toSparse6({ nodeCount, links: [] }))).toEqual([":]", ":~B?x"]);
});

test("any multigraph comes back, at every size where the coding changes", () => {
  const sizes = fc.constantFrom(1, 2, 3, 4, 5, 8, 16, 17, 32, 62, 63, 64, 65, 258_047, 258_048);
  fc.assert(
    fc.property(sizes, fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 6 }), (nodeCount, pairs) => {
      const topology = { nodeCount, links: pairs.map(([a, b]) => ({ from: a % nodeCount, to: b % nodeCount })) };
      for (const write of nodeCount < 100 ? [toGraph6, toSparse6] : [toSparse6]) {
        expect(brief(parseGraph6(write(topology)))).toEqual(brief(topology));
      }
    }),
    { numRuns: 2000 },
  );
});

test.each(["", "B", "Bww", "Bx", "B w", "~?", "&DI?AO?", ";Fa", ":B~~~"])("%j is refused", (line) => {
  expect(() => parseGraph6(line)).toThrow(expect.objectContaining({ name: "InputError" }));
});
