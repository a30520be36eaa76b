import type { Document, Style, Text } from "../document.ts";
import { writeInlines } from "../inline.ts";

export function render(document: Document, style: Style): string {
  const plain = (text: Text): string =>
    writeInlines(text, style, { words: String, number: String, math: () => "" }).join("");
  const blocks = document.blocks.map((block) => {
    if (block.kind === "heading" || block.kind === "paragraph") return plain(block.text);
    if (block.kind === "facts") return block.rows.map((row) => row.map(plain).join("  ")).join("\n");
    return JSON.stringify(block);
  });
  return `${blocks.join("\n\n")}\n`;
}
