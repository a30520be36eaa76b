import type { Document, Style } from "./document.ts";

/** Each format is the file of that name in formats/, listed with the file endings that pick it. */
export const FORMAT_ENDINGS = {
  text: ["txt"],
  markdown: ["md", "markdown"],
  csv: ["csv"],
  latex: ["tex"],
  html: ["html", "htm"],
  docx: ["docx"],
  mathml: ["mml", "mathml"],
  sympy: ["py"],
  mathematica: ["wl"],
  maple: ["mpl"],
  matlab: ["m"],
  svg: ["svg"],
  png: ["png"],
  tikz: ["tikz"],
} as const;

export type Format = keyof typeof FORMAT_ENDINGS;

/** What a file in formats/ exports as `render`. */
export type Writer = (document: Document, style: Style) => string | Uint8Array | Promise<string | Uint8Array>;

export async function renderDocument(
  document: Document,
  format: Format,
  style: Style = {},
): Promise<string | Uint8Array> {
  const { render }: { render: Writer } = await import(`./formats/${format}.ts`);
  return render(document, style);
}
