/** Plane geometry and random planar graphs. Nothing here uses the code under test. */
import fc from "fast-check";

const turn = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));

export function segmentsCross(a, b, c, d) {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

export function distanceToSegment(p, a, b) {
  const along = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / ((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
  const t = Math.min(1, Math.max(0, along || 0));
  return Math.hypot(p.x - a.x - t * (b.x - a.x), p.y - a.y - t * (b.y - a.y));
}

/** Random points joined by random segments that cross no earlier one: from forests to triangulations. */
export function planarGraphs(maxNodes) {
  return fc.integer({ min: 1, max: maxNodes }).chain((nodeCount) => {
    // Points (k, k² mod p) for a prime p: no three lie on a line.
    const point = fc.nat(1008).map((x) => ({ x, y: (x * x) % 1009 }));
    const points = fc.uniqueArray(point, { minLength: nodeCount, maxLength: nodeCount, selector: ({ x }) => x });
    const node = fc.noBias(fc.nat(nodeCount - 1));
    const tries = fc.array(fc.record({ from: node, to: node }), { maxLength: nodeCount ** 2, size: "max" });
    return fc.tuple(points, tries).map(([at, pairs]) => {
      const links = [];
      for (const { from, to } of pairs) {
        const clashes = (link) =>
          (link.from + link.to === from + to && (link.from === from || link.to === from)) ||
          segmentsCross(at[from], at[to], at[link.from], at[link.to]);
        if (from !== to && !links.some(clashes)) links.push({ from, to });
      }
      return { nodeCount, links };
    });
  });
}
