import { strToU8, zipSync } from "fflate";
import { readNetworks } from "../../lib/read/read.ts";

/** A network in brief: its links as `a-b` or `a-b field=value`, its nodes likewise, and all notices. */
export async function read(content, options = {}) {
  const notices = [];
  const [network] = await readNetworks(content, { ...options, onNotice: (message) => notices.push(message) });
  const brief = (start, fields) =>
    [
      start,
      ...Object.entries(fields)
        .map(([field, value]) => `${field}=${value}`)
        .sort(),
    ].join(" ");
  return {
    network,
    nodes: network.nodes.map(({ name, ...fields }) => brief(name, fields)),
    links: network.links.map(({ from, to, ...fields }) =>
      brief(`${network.nodes[from].name}-${network.nodes[to].name}`, fields),
    ),
    notices: notices.join("\n"),
  };
}

export const linksOf = async (content, options) => (await read(content, options)).links;

/** Fails unless reading ends in an error of this kind; gives its message. */
export async function refusal(content, options = {}, kind = "InputError") {
  const outcome = await read(content, options).catch((error) => error);
  if (outcome.name !== kind) throw new Error(`expected ${kind}, got ${outcome.stack ?? JSON.stringify(outcome.links)}`);
  return outcome.message;
}

export function inCodePage(text, encoding) {
  const upperHalf = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  const characters = new TextDecoder(encoding).decode(upperHalf, { stream: true });
  return Uint8Array.from(text, (one) => (one < "\x80" ? one.charCodeAt(0) : 128 + characters.indexOf(one)));
}

/**
 * A workbook from rows by sheet name. A cell is text, a number, null, or `{ xml }` for what follows `<c r="A1"`.
 * Style 1 is a percentage, and styles 2 and 3 are dates.
 */
export function workbook(sheets, replaced = {}) {
  const strings = [];
  const cell = (value, column, row) => {
    if (value === null) return "";
    const start = `<c r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (typeof value === "string") return `${start} t="s"><v>${strings.push(value) - 1}</v></c>`;
    return `${start}${value.xml ?? `><v>${value.toPrecision(17)}</v>`}</c>`;
  };
  const each = (write) => Object.keys(sheets).map(write).join("");
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const files = {};
  Object.values(sheets).forEach((rows, index) => {
    const body = rows.map((row, at) => `<row r="${at + 1}">${row.map((one, i) => cell(one, i, at)).join("")}</row>`);
    files[`xl/worksheets/sheet${index}.xml`] = `<worksheet><sheetData>${body.join("")}</sheetData></worksheet>`;
  });
  files["xl/workbook.xml"] = `<workbook>${each((name, id) => `<sheet name="${name}" r:id="s${id}"/>`)}</workbook>`;
  files["xl/_rels/workbook.xml.rels"] = `<Relationships>
    ${each((_, id) => relation(`s${id}`, "worksheet", `worksheets/sheet${id}.xml`))}
    ${relation("t", "sharedStrings", "/xl/sharedStrings.xml")}${relation("y", "styles", "styles.xml")}</Relationships>`;
  files["xl/sharedStrings.xml"] = `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`;
  files["xl/styles.xml"] = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mmm"/>
    <numFmt numFmtId="165" formatCode="0.0&quot; m&quot;"/></numFmts>
    <cellXfs>${[0, 9, 16, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;
  const entries = Object.entries({ ...files, ...replaced });
  return zipSync(Object.fromEntries(entries.map(([path, text]) => [path, strToU8(text)])), { mtime: "2020-01-01" });
}

export const EPANET = `[TITLE]
A town [draft]
[JUNCTIONS]
;ID Elev
 1 10
 2 12 ; the school
[RESERVOIRS]
 R 100
[TANKS]
 T 50 1 0 2 10 0
[PIPES]
 1 R 1 1000 12 100 0 Open
 2 1 2 500 12 100 0 Closed
 3 2 T 250 12 100 CV
[PUMPS]
 4 R 2 HEAD 1
[VALVES]
 5 1 2 12 PRV 30
[OPTIONS]
 Units LPS
[COORDINATES]
 1 0.5 -2
[END]
`;
