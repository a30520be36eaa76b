import { isFigure, isFormula, largest, plainCell, sum } from "../../cells.ts";
import type { Cell, Inline, Style, Table, Text } from "../../document.ts";
import { formulaAtoms } from "../../math/atoms.ts";
import { piecesOf } from "../../math/breaks.ts";
import { mathWidth, pack, textWidth } from "../../measure.ts";
import { bandsOf, type Column } from "../../page-table.ts";
import { settable } from "./escape.ts";
import { flowingMath, latexText } from "./text.ts";

/** In widths of a digit: A4 with margins of 2 cm, and the narrowest of LaTeX's standard pages. */
const PAGE_WIDTH = { whole: 96, fragment: 64 };
/** Twice the \tabcolsep that the document sets. */
const GAP = 1.6;
/** A page cannot break within a row, so a taller cell goes on in further rows. */
const LINES_IN_A_ROW = 8;
/** A table this short need not break across pages, and a plain tabular also works in two columns. */
const SHORT_TABLE_ROWS = 4;
const SHORT_TABLE_LINES = 15;

export function lineWidth(style: Style): number {
  return style.fragment ? PAGE_WIDTH.fragment : PAGE_WIDTH.whole;
}

/** Scaled down if it is wider than the line. */
export function fitted(picture: string): string {
  return `\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n${picture.trim()}}`;
}

/** Without `ruled`, a bare list that has no header and keeps to the left. */
export async function latexTable(table: Table, style: Style, ruled = true): Promise<string> {
  const bands: string[] = [];
  for (const band of bandsOf(table, { width: lineWidth(style), gap: GAP, shown: settable }, style)) {
    const columns = band.map((column) => ({ ...column, numeric: ruled && column.numeric }));
    const rows: string[][] = [];
    for (const row of table.rows) rows.push(await rowLines(row, columns, style));
    const isPlain = columns.every(({ roomy }) => roomy) && !table.rows.some((row) => row.some(isFigure));
    const format = `{@{}${columns.map((column) => columnFormat(column, isPlain, style)).join("")}@{}}`;
    const body = rows.map((lines) => lines.join("\n")).join(isPlain || !ruled ? "\n" : "\n\\addlinespace\n");
    const header = (await rowLines(table.header, columns, style)).join("\n");
    const [head, foot] = ruled ? [`\\toprule\n${header}\n\\midrule\n`, "\\bottomrule\n"] : ["", ""];
    const caption = table.caption && latexText(table.caption, style);
    const isShort =
      sum(rows.map((lines) => lines.length)) <= (isPlain || !ruled ? SHORT_TABLE_LINES : SHORT_TABLE_ROWS);
    if (isShort) {
      const place = ruled ? "center" : "flushleft";
      const tabular = `\\begin{tabular}${format}\n${head}${body}\n${foot}\\end{tabular}`;
      bands.push(`\\begin{${place}}\n${caption ? `${caption}\\\\*[1ex]\n` : ""}${tabular}\n\\end{${place}}`);
    } else {
      const first = caption ? `\\caption*{${caption}}\\\\\n${head}\\endfirsthead\n` : "";
      const frame = ruled ? `${first}${head}\\endhead\n${foot}\\endfoot\n` : "";
      bands.push(`\\begin{longtable}${ruled ? "" : "[l]"}${format}\n${frame}${body}\n\\end{longtable}`);
    }
  }
  return bands.join("\n\n");
}

function columnFormat({ width, numeric }: Column, isPlain: boolean, style: Style): string {
  if (isPlain) return numeric ? "r" : "l";
  const share = Math.floor((1000 * width) / lineWidth(style)) / 1000;
  return `>{\\ragged${numeric ? "left" : "right"}\\arraybackslash}p{${share}\\linewidth}`;
}

async function rowLines(row: Cell[], columns: Column[], style: Style): Promise<string[]> {
  const cells: string[][] = [];
  for (const { index, width } of columns) cells.push(await cellParts(row[index] ?? "", width, style));
  const height = largest(cells.map((parts) => parts.length));
  return Array.from({ length: height }, (_, at) => `${cells.map((parts) => parts[at] ?? "").join(" & ")} \\\\`);
}

/** What the cell holds in its own row, and in each row that continues it. */
async function cellParts(cell: Cell, width: number, style: Style): Promise<string[]> {
  if (isFigure(cell)) {
    const { figureTikz } = await import("../../figure/render.ts");
    const { content } = await figureTikz(cell, { ...style, small: true });
    return [`\\raisebox{\\dimexpr\\ht\\strutbox-\\height}{${fitted(content)}}`];
  }
  if (!isFormula(cell)) return textParts(cell, width, style).map((part) => latexText(part, style, width));
  const lines = pack(piecesOf(formulaAtoms(cell, style), width), width, mathWidth);
  return flowingMath(pack(lines, LINES_IN_A_ROW, () => 1).map((run) => run.flat()));
}

function textParts(text: Text, width: number, style: Style): Text[] {
  const size = (part: Text): number => textWidth(settable(plainCell(part, style)));
  if (size(text) <= LINES_IN_A_ROW * width) return [text];
  const word = new RegExp(`[^ ]{1,${Math.ceil(width / 10) * 10 - 10 || 5}} *| +`, "gu");
  const words = [text].flat().flatMap((inline): Inline[] => plainCell(inline, style).match(word) ?? []);
  return pack(words, LINES_IN_A_ROW * width, size).map((run) => run.join(""));
}
