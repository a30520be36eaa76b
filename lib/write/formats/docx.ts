/** A Word document on A4. A long formula is one equation a line, since LibreOffice cannot break one. */
import {
  AlignmentType,
  BorderStyle,
  HeadingLevel,
  ImageRun,
  type IParagraphOptions,
  Packer,
  Paragraph,
  type ParagraphChild,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  Document as WordDocument,
  Table as WordTable,
} from "docx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { isFigure, isFormula, plainText, sum } from "../cells.ts";
import type { Block, Cell, Document, Style, Table, Text } from "../document.ts";
import { figureName } from "../figure-name.ts";
import { writeInlines } from "../inline.ts";
import { atomsOf, formulaAtoms } from "../math/atoms.ts";
import { linesOf } from "../math/breaks.ts";
import { bandsOf } from "../page-table.ts";
import { equation } from "./docx/equation.ts";

/** Word measures in twentieths of a point. */
const MARGIN = 1134;
const A4 = { width: 11906, height: 16838 };
const DIGIT = 100;
/** In widths of a digit, at 10 points. */
const PAGE = { width: 95, gap: 1.6 };
/** LibreOffice sets equations at 12 points, whatever the text's size. */
const EQUATION_SCALE = 1.25;
const INDENT = 4;
const PIXELS_IN_A_POINT = 96 / 72;
const RULE = { style: BorderStyle.SINGLE, size: 4, color: "808080" };
const PROOFING = { en: "en-GB", uk: "uk-UA", ru: "ru-RU" };

export async function render(document: Document, style: Style): Promise<Uint8Array> {
  const children = [
    new Paragraph({ heading: HeadingLevel.HEADING_1, children: runs(document.title, PAGE.width, style) }),
  ];
  const body: (Paragraph | WordTable)[][] = [];
  for (const block of document.blocks) body.push(await wordBlock(block, style));
  const heading = (size: number) => ({
    run: { size, bold: true, color: "000000" },
    paragraph: { spacing: { before: 240, after: 120 }, keepNext: true },
  });
  const file = new WordDocument({
    title: plainText(document.title, style),
    creator: "relpoly",
    lastModifiedBy: "relpoly",
    styles: {
      default: {
        document: { run: { font: "Times New Roman", size: 20, language: { value: PROOFING[style.language ?? "en"] } } },
        heading1: heading(28),
        heading2: heading(24),
      },
    },
    sections: [
      {
        properties: { page: { size: A4, margin: { top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN } } },
        children: [...children, ...body.flat()],
      },
    ],
  });
  return withoutDates(new Uint8Array(await Packer.toArrayBuffer(file)));
}

/** The same document gives the same bytes. */
function withoutDates(archive: Uint8Array): Uint8Array {
  const files = unzipSync(archive, { filter: ({ name }) => !name.endsWith("/") });
  const edit = (name: string, change: (xml: string) => string): void => {
    files[name] = strToU8(change(strFromU8(files[name])));
  };
  let pictures = 0;
  edit("docProps/core.xml", (xml) => xml.replace(/<dcterms:(created|modified).*?<\/dcterms:\1>/g, ""));
  edit("word/document.xml", (xml) => xml.replace(/<wp:docPr id="\d+"/g, () => `<wp:docPr id="${++pictures}"`));
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}

async function wordBlock(block: Block, style: Style): Promise<(Paragraph | WordTable)[]> {
  const spaced = { spacing: { before: 60, after: 120 } };
  const text = (content: Text | undefined, options: IParagraphOptions): Paragraph[] =>
    content ? [new Paragraph({ ...options, children: runs(content, PAGE.width, style) })] : [];
  switch (block.kind) {
    case "heading":
      return text(block.text, { heading: HeadingLevel.HEADING_2 });
    case "paragraph":
      return text(block.text, spaced);
    case "formula":
      return [...(await paragraphs(block, PAGE.width, style, {})), new Paragraph({})];
    case "figure": {
      const centred = { ...spaced, alignment: AlignmentType.CENTER };
      const picture = await paragraphs(block.figure, PAGE.width, style, { ...centred, keepNext: !!block.caption });
      return [...picture, ...text(block.caption, centred)];
    }
    case "facts":
      return wordTables({ kind: "table", header: ["", ""], rows: block.rows }, style, false);
    case "table":
      return [...text(block.caption, { ...spaced, keepNext: true }), ...(await wordTables(block, style, true))];
  }
}

async function wordTables(table: Table, style: Style, ruled: boolean): Promise<(Paragraph | WordTable)[]> {
  const parts: (Paragraph | WordTable)[] = [];
  for (const columns of bandsOf(table, { ...PAGE, mathScale: EQUATION_SCALE }, style)) {
    const columnWidths = columns.map(({ width }) => Math.ceil((width + PAGE.gap) * DIGIT));
    const rows: TableRow[] = [];
    for (const row of ruled ? [table.header, ...table.rows] : table.rows) {
      const children: TableCell[] = [];
      for (const [at, { index, width, numeric }] of columns.entries()) {
        const alignment = ruled && numeric ? AlignmentType.RIGHT : AlignmentType.LEFT;
        const content = await paragraphs(row[index] ?? "", width, style, { alignment }, true);
        children.push(new TableCell({ children: content, width: { size: columnWidths[at], type: WidthType.DXA } }));
      }
      rows.push(new TableRow({ children, tableHeader: row === table.header || undefined }));
    }
    if (rows.length === 0) continue;
    const padding = (PAGE.gap * DIGIT) / 2;
    const layout = {
      layout: TableLayoutType.FIXED,
      width: { size: sum(columnWidths), type: WidthType.DXA },
      margins: { left: padding, right: padding, top: 30, bottom: 30 },
      borders: { ...TableBorders.NONE, ...(ruled && { top: RULE, bottom: RULE, insideHorizontal: RULE }) },
    };
    // Without a paragraph between them, two tables would join.
    parts.push(new WordTable({ rows, columnWidths, ...layout }), new Paragraph({}));
  }
  return parts;
}

async function paragraphs(
  cell: Cell,
  width: number,
  style: Style,
  options: IParagraphOptions,
  small = false,
): Promise<Paragraph[]> {
  if (isFormula(cell)) {
    const indent = small ? 0 : INDENT;
    return linesOf(formulaAtoms(cell, style), (width - indent) / EQUATION_SCALE).map((line, index) => {
      // Alone in its paragraph, an equation would be centred as a display.
      const children = [equation(line), new TextRun("\u200b")];
      return new Paragraph({ ...options, children, indent: { left: index > 0 ? indent * DIGIT : 0 } });
    });
  }
  if (!isFigure(cell)) return [new Paragraph({ ...options, children: runs(cell, width, style) })];
  const { figurePng } = await import("../figure/render.ts");
  const picture = await figurePng(cell, { ...style, small });
  const scale = PIXELS_IN_A_POINT * Math.min(1, (width * DIGIT) / 20 / picture.width);
  const name = plainText(figureName(cell), style);
  const image = new ImageRun({
    type: "png",
    data: picture.content,
    transformation: { width: picture.width * scale, height: picture.height * scale },
    altText: { name, description: name, title: name },
  });
  return [new Paragraph({ ...options, children: [image] })];
}

function runs(text: Text, width: number, style: Style): ParagraphChild[] {
  return writeInlines<ParagraphChild[]>(text, style, {
    words: (words) => [new TextRun(words)],
    number: (number) => [new TextRun(number.replace(/^-/, "−"))],
    math: (expression) =>
      linesOf(atomsOf(expression, style), width / EQUATION_SCALE).flatMap((line) => [
        equation(line),
        new TextRun("\u200b"),
      ]),
  }).flat();
}
