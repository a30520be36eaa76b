import { plainText } from "../cells.ts";
import type { Document, Style } from "../document.ts";
import { sheetOf } from "../figure/sheet.ts";
import { sceneSvg } from "../figure/svg.ts";

export function render(document: Document, style: Style): string {
  return `${sceneSvg(sheetOf(document, style), plainText(document.title, style), style)}\n`;
}
