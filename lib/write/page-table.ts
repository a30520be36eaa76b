/** Fits a table to a page of fixed width. Widths are in digits, as in measure.ts. */
import {
  columnsOf,
  type Extent,
  fitColumns,
  isFigure,
  isFormula,
  isNumeric,
  largest,
  plainCell,
  sum,
} from "./cells.ts";
import type { Cell, Style, Table } from "./document.ts";
import { formulaAtoms } from "./math/atoms.ts";
import { piecesOf } from "./math/breaks.ts";
import { mathWidth, textWidth } from "./measure.ts";

export interface Page {
  width: number;
  /** Between two columns. */
  gap: number;
  /** How much wider formulas are than estimated. */
  mathScale?: number;
  /** The text as it will be shown. */
  shown?: (text: string) => string;
}

export interface Column {
  /** In the table. */
  index: number;
  width: number;
  numeric: boolean;
  /** Nothing in it needs a second line. */
  roomy: boolean;
}

/** Longer words and numbers are broken, if need be. A 12-digit number with an exponent stays whole. */
const LONGEST_WORD = 21;
/** A small figure is 30 mm wide, and is still legible at 20. */
const FIGURE: Extent = { least: 11, most: 17.5 };

/** A table too wide for the page becomes several, each with the first column again. */
export function bandsOf(table: Table, page: Page, style: Style): Column[][] {
  const columns = columnsOf(table);
  const extents = columns.map((column, index) => {
    const all = [table.header[index], ...column].map((cell) => extentOf(cell, page, style));
    return { least: largest(all.map(({ least }) => least)), most: largest(all.map(({ most }) => most)) };
  });
  const room = (band: number[]): number => page.width - page.gap * (band.length - 1);
  const bands = [columns.length > 0 ? [0] : []];
  for (let index = 1; index < columns.length; index++) {
    const wider = [...bands[bands.length - 1], index];
    if (sum(wider.map((column) => extents[column].least)) <= room(wider)) bands[bands.length - 1] = wider;
    else bands.push([0, index]);
  }
  return bands.map((band) =>
    fitColumns(
      band.map((index) => extents[index]),
      room(band),
    ).map((width, at) => {
      const index = band[at];
      return { index, width, numeric: isNumeric(columns[index]), roomy: width >= extents[index].most };
    }),
  );
}

function extentOf(cell: Cell, { shown = String, mathScale = 1 }: Page, style: Style): Extent {
  if (isFigure(cell)) return FIGURE;
  if (isFormula(cell)) {
    const atoms = formulaAtoms(cell, style);
    const least = largest(piecesOf(atoms, LONGEST_WORD).map(mathWidth));
    return { least: mathScale * least, most: mathScale * mathWidth(atoms) };
  }
  // As typeset, an exponent takes "·10" more, and a minus is long.
  const text = shown(plainCell(cell, style)).replace(/(?<=\d)e(?=[-+]?\d)|^-/g, "000");
  return { least: Math.min(LONGEST_WORD, largest(text.split(" ").map(textWidth))), most: textWidth(text) };
}
