/** Sets each label where it covers the fewest lines, nodes and earlier labels. */
import type { Style, Text } from "../document.ts";
import { type Box, clipShares, moved, type Point } from "./geometry.ts";
import { centredLabel, labelBox, textWidth } from "./lettering.ts";
import type { Label } from "./scene.ts";

/** A place to try: beside `at`, in the direction `towards`, a unit vector. */
export interface Spot {
  at: Point;
  towards: Point;
  gap: number;
}

const DIAGONAL = Math.SQRT1_2;
/** In order of preference. */
const COMPASS = [
  [DIAGONAL, -DIAGONAL],
  [-DIAGONAL, -DIAGONAL],
  [DIAGONAL, DIAGONAL],
  [-DIAGONAL, DIAGONAL],
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];
/** Covering a label or a node is worse than covering this many lines. */
const BOX_COST = 4;

export function spotsAround(at: Point, gap: number): Spot[] {
  return COMPASS.map(([x, y]) => ({ at, towards: { x, y }, gap }));
}

export class LabelPlacer {
  constructor(
    private readonly lines: Point[][],
    /** Grows by the box of each label that is placed. */
    readonly boxes: Box[],
    private readonly style: Style,
    /** Labels stay inside it, whatever they must cover. */
    private readonly frame?: Box,
  ) {}

  place(text: Text, size: number, spots: Spot[]): Label {
    const half = { x: textWidth(text, size, this.style) / 2, y: size / 2 };
    const candidates = spots.map(({ at, towards, gap }) => {
      const label = centredLabel(text, moved(at, towards, gap), size);
      const side = Math.abs(towards.x) < 0.3 ? 0 : Math.sign(towards.x);
      const tilt = side === 0 ? Math.abs(towards.x) * half.x : 0;
      label.anchor = side === 0 ? "middle" : side > 0 ? "start" : "end";
      label.at.y += Math.abs(towards.y) < 0.1 ? 0 : Math.sign(towards.y) * (half.y + tilt);
      const box = labelBox(label, this.style);
      return { label, box, cost: this.cost(box) };
    });
    const best = candidates.reduce((best, next) => (next.cost < best.cost ? next : best));
    this.boxes.push(best.box);
    return best.label;
  }

  private cost(box: Box): number {
    const { frame } = this;
    if (frame && [box.low, box.high].some((corner) => !clipShares(corner, corner, frame)))
      return Number.POSITIVE_INFINITY;
    const covers = (line: Point[]): boolean =>
      line.some((point, index) => index > 0 && clipShares(line[index - 1], point, box));
    const overlaps = ({ low, high }: Box): boolean =>
      low.x < box.high.x && box.low.x < high.x && low.y < box.high.y && box.low.y < high.y;
    return this.lines.filter(covers).length + BOX_COST * this.boxes.filter(overlaps).length;
  }
}
