/** Splits the lines of an edge list into words, `key=value` words and comments. */
import { quoted } from "../network/fields.ts";
import { breathe, type Input, isBreathDue, lineError, linesOf, tell } from "./input.ts";
import { checkRowCount, type Row } from "./rows.ts";

const CLOSING_QUOTES: Record<string, RegExp> = { '"': /"/, "'": /'/, "“": /”/, "„": /[“”]/, "‘": /’/, "«": /»/ };
const KEY = /(\p{L}[\p{L}\w-]{0,40})=/uy;
const SPACE = /\s*/y;
const PLAIN = /[^\s#]*/y;
const ARROW = /^(--?|[–—]|<?--?>|[→↔])$/;
const UNIT = /^(%|\(.*\)|\[.*\])$/;
const ESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

export async function wordRows(text: string, input: Input): Promise<Row[]> {
  const rows: Row[] = [];
  const glued: number[] = [];
  for (const [content, line] of linesOf(text)) {
    if (isBreathDue(line)) await breathe();
    // Other programs' comments would read as links.
    if (/^\s*(%|\/\/)(\s|$)/.test(content)) continue;
    const row: Row = { line, cells: [] };
    const end = splitLine(content, row, input);
    if (end > 0 && /^\S#\S/.test(content.slice(end - 1, end + 2))) glued.push(line);
    if (row.cells.length > 0) checkRowCount(input, rows.push(row));
  }
  if (glued.length > 0) tell(input, `on line ${glued[0]}, # inside a word starts a comment; quote names that hold it`);
  return rows;
}

/** Fills the row, and returns where the comment begins. */
function splitLine(text: string, row: Row, input: Input): number {
  const fail = (cause: string): Error => lineError(input, row.line, cause);
  let at = 0;
  for (;;) {
    at += matchAt(SPACE, text, at)?.[0].length ?? 0;
    if (at === text.length || text[at] === "#") return at;
    if (text[at] === "{" && row.cells.length === 2 && text.trimEnd().endsWith("}")) {
      row.attributes = pythonDictionary(text.slice(at));
      return text.length;
    }
    const key = row.cells.length > 0 ? matchAt(KEY, text, at)?.[1] : undefined;
    if (key) at += key.length + 1;
    const inQuotes = quotedWord(text, at);
    if (!inQuotes && text[at] === '"') throw fail("a quoted name must end with a quote, then a space");
    const plain = inQuotes ? "" : (matchAt(PLAIN, text, at)?.[0] ?? "");
    const word = inQuotes?.word ?? plain;
    at = inQuotes?.end ?? at + plain.length;
    if (key) {
      row.settings ??= [];
      row.settings.push([key, word]);
    } else if (row.settings) {
      throw fail(`${quoted(word)} comes after a key=value word; a flag is written as in source=yes`);
    } else if (row.cells.length === 1 && ARROW.test(plain) && /^\s+[^\s#]/.test(text.slice(at))) {
      row.directed = /^(--?>|→)$/.test(plain);
    } else if (row.cells.length > 2 && UNIT.test(plain)) {
      row.cells[row.cells.length - 1] += plain;
    } else if (row.cells.length < 2 && /[,;]/.test(plain) && !/^\d+,\d+$/.test(plain)) {
      row.stray = plain;
      row.cells.push(plain);
    } else if (word === "") {
      throw fail("a name is empty");
    } else {
      row.cells.push(word);
    }
  }
}

/** A word in quotes of any kind. Inside, a quote is doubled or follows a backslash. */
function quotedWord(text: string, start: number): { word: string; end: number } | undefined {
  const closing = CLOSING_QUOTES[text[start]];
  if (!closing) return undefined;
  let word = "";
  for (let at = start + 1; at < text.length; at++) {
    const [character, next = ""] = [text[at], text[at + 1]];
    if (character === "\\" && (next in ESCAPED || closing.test(next))) word += ESCAPED[text[++at]] ?? next;
    else if (!closing.test(character)) {
      // An apostrophe that opens no quote must not make the rest of the line be searched again and again.
      if (character === text[start]) return undefined;
      word += character;
    } else if (next === character) word += text[at++];
    else return /^[\s#]?$/.test(next) ? { word, end: at + 1 } : undefined;
  }
  return undefined;
}

/** The data that NetworkX's `write_edgelist` puts after a link: `{'length': 2.5, 'name': 'P1'}`. */
function pythonDictionary(text: string): [string, string][] {
  const items = text.matchAll(/[{,] ?'([^']{1,100})': (?:'([^']{0,1000})'|([^,}]{1,1100}))/g);
  return [...items].map(([, key, inQuotes, plain]) => [key, inQuotes ?? plain]);
}
