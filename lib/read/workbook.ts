/** The cells of an .xlsx workbook (ECMA-376), as text. Formulas give the values that were saved with them. */
import { unzipSync } from "fflate";
import { InputError, LimitError } from "../errors.ts";
import { decodeText } from "./encoding.ts";
import { checkFileSize, type Input } from "./input.ts";
import { checkRowCount, cropped, FLAW, type Row, type Table } from "./rows.ts";
import { walkXml, type XmlElement, type XmlVisitor } from "./xml.ts";

type Walk = (path: string | undefined, visitor: XmlVisitor) => void;

export function readSheets(bytes: Uint8Array, input: Input): Table[] {
  const files = unpack(bytes, input);
  if (!files.has("xl/workbook.xml")) {
    const advice = files.has("content.xml") ? "save it as .xlsx or CSV" : "unpack it, or save it as .xlsx or CSV";
    throw new InputError(`${input.origin}: this zip archive is not an .xlsx workbook; ${advice}`);
  }
  const walk: Walk = (path, visitor) => {
    const file = files.get(path ?? "");
    const within = { origin: `${input.origin} (${path})` };
    if (file) walkXml(decodeText(file, within), within, visitor);
  };
  const paths = new Map<string | undefined, string>();
  walk("xl/_rels/workbook.xml.rels", {
    open({ attributes: { Id, Type = "", Target = "" } }) {
      const path = (Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`).toLowerCase();
      paths.set(Id, path).set(Type.slice(Type.lastIndexOf("/")), path);
    },
  });
  const strings = sharedStrings(walk, paths.get("/sharedStrings"));
  const kinds = styleKinds(walk, paths.get("/styles"));
  const sheets: Table[] = [];
  const done = new Set<string>();
  walk("xl/workbook.xml", {
    open({ name, attributes }) {
      if (name !== "sheet") return;
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]) ?? "";
      if (!files.has(path) || done.has(path)) throw new InputError(`${input.origin}: the workbook is damaged`);
      done.add(path);
      sheets.push(sheetOf(attributes.name ?? "", (visitor) => walk(path, visitor), strings, kinds, input));
    },
  });
  return sheets;
}

/** By lower-case path. The sizes that an archive declares bound what is unpacked. */
function unpack(bytes: Uint8Array, { origin }: Input): Map<string, Uint8Array> {
  let total = 0;
  try {
    const files = unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        const isWanted = /^(xl\/(_rels\/|worksheets\/)?[^/]+\.(xml|rels)|content\.xml)$/i.test(name);
        if (isWanted) total += Math.max(size, originalSize);
        checkFileSize(origin, total, "unpacked, it is");
        return isWanted;
      },
    });
    return new Map(Object.entries(files).map(([path, file]) => [path.toLowerCase(), file]));
  } catch (error) {
    if (error instanceof LimitError) throw error;
    throw new InputError(`${origin}: the workbook is damaged or cut short`, { cause: error });
  }
}

/** Text is kept in runs, perhaps beside a guide to its pronunciation. */
const isTextRun = ({ name, parent }: XmlElement): boolean => name === "t" && parent?.name !== "rPh";
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

function sharedStrings(walk: Walk, path: string | undefined): string[] {
  const strings: string[] = [];
  walk(path, {
    open({ name }) {
      if (name === "si") strings.push("");
    },
    close(element) {
      if (isTextRun(element) && strings.length > 0) strings[strings.length - 1] += element.text;
    },
  });
  return strings;
}

type StyleKind = "date" | "percent" | undefined;

function styleKinds(walk: Walk, path: string | undefined): StyleKind[] {
  const codes = new Map<string | undefined, string>();
  const kinds: StyleKind[] = [];
  walk(path, {
    open({ name, attributes: { numFmtId, formatCode = "" }, parent }) {
      if (name === "numFmt") codes.set(numFmtId, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
      if (name !== "xf" || parent?.name !== "cellXfs") return;
      // Formats 9 and 10 are built in as percentages, and 14 to 22 and 45 to 47 as dates and times.
      const builtIn = /^(9|10)$/.test(numFmtId ?? "")
        ? "%"
        : /^(1[4-9]|2[0-2]|4[5-7])$/.test(numFmtId ?? "")
          ? "d"
          : "";
      const code = codes.get(numFmtId) ?? builtIn;
      kinds.push(code.includes("%") ? "percent" : /[dmyhs]/i.test(code) ? "date" : undefined);
    },
  });
  return kinds;
}

const DATE = "a date, which a spreadsheet makes of text such as 1-2 or 1.5; format the cell as text and type it again";
const UNSAVED = "a formula with no saved value; open the workbook and save it again";
const MOST_CELLS = 50_000_000;

const isComment = (cells: string[]): boolean => /^# /.test(cells.find(Boolean) ?? "");

function sheetOf(
  sheet: string,
  walk: (visitor: XmlVisitor) => void,
  strings: string[],
  kinds: StyleKind[],
  input: Input,
): Table {
  const rows: Row[] = [];
  const numbers = new Set<string>();
  let row: Row = { line: 0, cells: [] };
  let [column, cellCount, hasFormula] = [-1, 0, false];
  let value: string | undefined;
  walk({
    open({ name, attributes: { r } }) {
      if (name === "row") [row, column] = [{ line: Number(r) || row.line + 1, cells: [] }, -1];
      if (name !== "c") return;
      const letters = /^[A-Z]{1,3}/.exec(r ?? "")?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
      [value, hasFormula] = [undefined, false];
    },
    close(element) {
      const { name, attributes } = element;
      if (name === "v" || isTextRun(element)) value = (value ?? "") + element.text;
      hasFormula ||= name === "f";
      if (name === "row" && row.cells.length > 0 && !isComment(row.cells)) checkRowCount(input, rows.push(row));
      if (name !== "c") return;
      const { t: type = "n", s: style } = attributes;
      const kind = kinds[Number(style)];
      const isUnsaved = hasFormula && !value && type !== "str";
      const text = isUnsaved ? "=" : cellText(value ?? "", type, kind, strings)?.trim();
      if (text === undefined) throw new InputError(`${input.origin}: the workbook is damaged`);
      if (text === "") return;
      const isDate = type === "d" || (type === "n" && kind === "date");
      const cause = isUnsaved ? UNSAVED : type === "e" ? `the error ${text}` : isDate ? DATE : undefined;
      if (type === "n" && text.includes(".")) numbers.add(text);
      cellCount += Math.max(column + 1 - row.cells.length, 0);
      if (cellCount > MOST_CELLS) throw new LimitError(`${input.origin}: a sheet spans more than ${MOST_CELLS} cells`);
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = cause ? FLAW + cause : text;
    },
  });
  return { sheet, rows: cropped(rows), numbers };
}

function cellText(value: string, type: string, kind: StyleKind, strings: string[]): string | undefined {
  if (value === "") return value;
  if (type === "s") return strings[Number(value)] && unescaped(strings[Number(value)]);
  if (type === "b") return value === "1" ? "true" : "false";
  if (type !== "n") return unescaped(value);
  // A spreadsheet shows 15 digits and stores 17, so 0.98 is kept as 0.97999999999999998.
  const shown = (number: number): string => String(Number(number.toPrecision(15)));
  if (Number.isInteger(Number(value)) && kind !== "percent") return String(Number(value));
  return kind === "percent" ? `${shown(100 * Number(value))}%` : shown(Number(value));
}
