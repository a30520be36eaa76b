/** Numbers in tables: `0,98`, `1 200,5`, `1,200.5`. Whether `1,200` is 1.2 or 1200 depends on the rest of the table. */
import { quoted } from "../network/fields.ts";
import type { Input } from "./input.ts";
import type { Table } from "./rows.ts";

const SPACED = /^[+-]?[1-9]\d{0,2}(?:[\s'’]\d{3})+(?!\d)/;
const GROUPED = {
  ",": /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?![\d,])/,
  ".": /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?![\d.])/,
};
const EITHER = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|e)/i;

type Mark = "." | ",";

/** The decimal mark that a number shows beyond doubt. */
function markOf(text: string): Mark | undefined {
  const marks = /^[+-]?\d[\d.,\s'’]*/.exec(text)?.[0].replace(/[^.,]/g, "") ?? "";
  if (marks === "" || EITHER.test(text)) return undefined;
  const last = marks[marks.length - 1] as Mark;
  return marks.length > 1 && marks[0] === last ? otherThan(last) : last;
}

const otherThan = (mark: Mark): Mark => (mark === "." ? "," : ".");

/** A function that takes the marks between thousands out of any of these numbers. */
export function numberCleaner(
  texts: string[],
  { delimiter, numbers }: Table,
  { decimalMark }: Input,
  fail: (cause: string) => Error,
): (text: string) => string {
  const seen = new Set(texts.filter((text) => !numbers?.has(text)).map(markOf));
  const settle = (doubtful: string): Mark | undefined => {
    if (decimalMark) return decimalMark === "point" ? "." : ",";
    if (seen.has(",")) return doubtful === "," && !seen.has(".") ? "," : undefined;
    if (doubtful === "." || seen.has(".")) return ".";
    return delimiter === ";" ? "," : undefined;
  };
  const bare = (digits: string): string => digits.replace(/[^\d+-]/g, "");
  return (text) => {
    if (numbers?.has(text)) return text;
    const doubtful = EITHER.exec(text)?.[1];
    const mark = doubtful ? settle(doubtful) : (markOf(text) ?? ".");
    if (!mark) throw fail(`is ${quoted(text)} in thousands? Give --decimal-mark point or --decimal-mark comma`);
    return text.replace(SPACED, bare).replace(GROUPED[otherThan(mark)], bare);
  };
}
