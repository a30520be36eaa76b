import fc from "fast-check";
import { expect, test } from "vitest";
import { DistinctPolynomials, packedSize } from "../../lib/catalogue/distinct.ts";
import { queryOf } from "../../lib/catalogue/query.ts";
import { Tally } from "../../lib/catalogue/tally.ts";

test("counts as a Set does, whether counts come as numbers, as bigints or packed", () => {
  const count = fc.constantFrom(
    0n,
    1n,
    127n,
    128n,
    2n ** 31n,
    2n ** 32n + 1n,
    2n ** 53n - 1n,
    2n ** 70n,
    2n ** 70n + 1n,
  );
  const lists = fc.array(fc.tuple(count, count), { maxLength: 150, size: "max" });
  fc.assert(
    fc.property(lists, lists, (first, second) => {
      const [one, other] = [new DistinctPolynomials(2), new DistinctPolynomials(2)];
      for (const states of first) one.add(states);
      for (const states of second) other.add(states.map((value) => (value < 2 ** 53 ? Number(value) : value)));
      one.addPacked(other.packed());
      const expected = new Set([...first, ...second].map(String)).size;
      expect([one.size, packedSize(one.packed(), 2)]).toEqual([expected, expected]);
    }),
  );
});

test("a tally stops keeping polynomials past 50,000 of a size", () => {
  const tally = new Tally(queryOf({}));
  for (let trees = 50_000; trees > 0; trees--) tally.add(5, [trees, 1], null);
  expect(packedSize(tally.findings()[0].polynomials, 2)).toBe(50_000);
  tally.add(5, [1, 2], null);
  expect(tally.findings()[0]).toMatchObject({ graphs: 50_001, polynomials: null });
});
