import type { Expression } from "../algebra/expression.ts";
import type { Style, Text } from "./document.ts";

/** How one format writes words, numbers and mathematics. */
export interface InlineWriter<T> {
  words(text: string): T;
  /** Gets the number with the style's decimal mark. */
  number(text: string): T;
  math(expression: Expression): T;
}

export function writeInlines<T>(text: Text, style: Style, writer: InlineWriter<T>): T[] {
  return [text].flat().map((inline) => {
    if (typeof inline === "string") return writer.words(inline);
    if (inline.kind === "phrase") return writer.words(inline[style.language ?? "en"] ?? inline.en);
    if (inline.kind === "math") return writer.math(inline.expression);
    return writer.number(style.decimalComma ? inline.text.replace(".", ",") : inline.text);
  });
}
