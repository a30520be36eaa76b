import type { Document, Style } from "../document.ts";
import { scenePng } from "../figure/png.ts";
import { sheetOf } from "../figure/sheet.ts";

export function render(document: Document, style: Style): Promise<Uint8Array> {
  return scenePng(sheetOf(document, style), style);
}
