/** Checks that lexemes make a formula, and spells out what a person leaves unwritten. */
import { type Lexeme, lexemesOf } from "./lexemes.ts";
import { type Source, tooLarge, unreadable } from "./source.ts";

const MAX_SYMBOLS = 200_000;
export const MAX_BRACKET_DEPTH = 100;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

interface Opening extends Lexeme {
  part?: "numerator" | "denominator";
}

/** Operands and binary operators in turn, with balanced brackets: 2r is 2*r, and −r is (−1)*r. */
export function sequenceOf(source: Source): Lexeme[] {
  const sequence: Lexeme[] = [];
  const open: Opening[] = [];
  let awaited: Opening["part"];
  for (const lexeme of rejoined(source)) {
    const { kind, text, at } = lexeme;
    const add = (kind: Lexeme["kind"], text: string): number => sequence.push({ ...lexeme, kind, text });
    const last = sequence.at(-1);
    const wantsOperand = last === undefined || last.kind === "operator" || last.kind === "open";
    if (awaited && text !== "{") throw unreadable(source, at, `\\frac needs its ${awaited} in braces`);
    if (kind === "operator" && wantsOperand) {
      if (!"+-".includes(text)) throw unreadable(source, at, `something is missing before "${text}"`);
      if (text === "+") continue;
      if (last?.text === "^") throw unreadable(source, at, "a polynomial has no negative powers");
      add("number", "-1");
      add("operator", last?.text === "/" ? "/" : "*");
    } else if (kind === "operator") {
      add(kind, text);
    } else if (kind === "close") {
      const opening = open.pop();
      if (!opening) throw unreadable(source, at, `"${text}" closes nothing`);
      if (CLOSERS[opening.text] !== text) throw unreadable(source, at, `"${text}" cannot close "${opening.text}"`);
      if (wantsOperand) throw unreadable(source, at, `something is missing before "${text}"`);
      add(kind, ")");
      if (opening.part === "denominator") add(kind, ")");
      if (opening.part === "numerator") add("operator", "/");
      awaited = opening.part === "numerator" ? "denominator" : undefined;
    } else {
      if (!wantsOperand && kind === "number" && last.kind !== "close") {
        throw unreadable(source, at, "an operator is missing before this number");
      }
      if (!wantsOperand) add("operator", "*");
      if (kind === "open") open.push({ ...lexeme, part: awaited });
      awaited = kind === "fraction" ? "numerator" : undefined;
      if (kind === "open" || kind === "fraction") add("open", "(");
      else add(kind, text);
    }
    if (open.length > MAX_BRACKET_DEPTH) throw tooLarge(source, at, `over ${MAX_BRACKET_DEPTH} brackets are open`);
    if (sequence.length > MAX_SYMBOLS)
      throw tooLarge(source, at, `it has over ${MAX_SYMBOLS} numbers, names and signs`);
  }
  const last = sequence.at(-1);
  if (!last) throw unreadable(source, source.start, "there is no formula");
  if (open.length > 0) throw unreadable(source, open[0].at, `"${open[0].text}" is never closed`);
  if (last.kind === "operator" || last.kind === "open") throw unreadable(source, last.end, "it ends too early");
  return sequence;
}

/** Mends what typesetting took apart: a number in groups of digits, and a sign repeated on the next line. */
function* rejoined(source: Source): Generator<Lexeme> {
  let held: Lexeme | undefined;
  let isExponent = false;
  for (const lexeme of lexemesOf(source)) {
    const gap = held ? source.text.slice(held.end, lexeme.at) : "";
    const areDigits = held?.kind === "number" && /^\d+$/.test(lexeme.text) && !isExponent;
    if (held && areDigits && gap !== "" && (lexeme.text.length === 3 || /[^ \t\r\n]/.test(gap))) {
      held = { ...held, text: held.text + lexeme.text, end: lexeme.end };
    } else if (held?.text !== lexeme.text || !"+-".includes(lexeme.text) || !/\n|\\\\/.test(gap)) {
      if (held) yield held;
      isExponent = held?.text === "^";
      held = lexeme;
    }
  }
  if (held) yield held;
}
