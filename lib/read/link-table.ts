/** A network from rows: an edge list, a CSV file, or the sheets of a workbook. One row is one link or one node. */
import { NetworkBuilder, someOf } from "../network/builder.ts";
import { type Field, isDecimalText, LINK_FIELDS, NODE_FIELDS, quoted, type RawFields } from "../network/fields.ts";
import type { Network } from "../network/network.ts";
import { AttributeReader } from "./attributes.ts";
import { type Columns, columnsByHeading, columnsByPosition, endsNamedBy, headsNodes } from "./columns.ts";
import { numberCleaner } from "./decimal-marks.ts";
import { findStart } from "./header.ts";
import { folded, type Role, withUnit } from "./headings.ts";
import { breathe, type Input, isBreathDue, lineError, networkName, tell, tellClosed, tellKilometres } from "./input.ts";
import { refuseOtherNotations } from "./notations.ts";
import { FLAW, isWords, placeOf, type Row, type Table } from "./rows.ts";

const FIELDS: Field[] = [...new Set([...LINK_FIELDS, ...NODE_FIELDS])];
const FIELD_NAMED = new Map([...FIELDS.map((field) => [folded(field), field] as const), ["r", "reliability"] as const]);
const NUMERIC: Role[] = ["reliability", "length", "failureRate", "repairRate", "x", "y"];
const CLOSED = /^(closed|закри|закры|перекри|перекры)/i;

/** Rows that share their columns. */
interface Section {
  table: Table;
  header?: Row;
  columns: Columns;
  rows: Row[];
}

/** `nodeTables` say more about the nodes, under headers such as `node, x, y`. */
export async function readLinkTable(table: Table, input: Input, nodeTables: Table[] = []): Promise<Network> {
  const { header, body } = findStart(table, input);
  // With --no-header, and in relpoly's own files, the rows are links whatever they look like.
  const isSettled = input.header === false || input.columns || (header && endsNamedBy(header.cells, input));
  if (!isSettled) refuseOtherNotations(table.rows.slice(body), input);
  const sections = sectionsOf(table, header, table.rows.slice(body), input);
  for (const more of nodeTables) {
    const first = more.rows.findIndex(({ cells }) => headsNodes(cells));
    sections.push(...sectionsOf(more, more.rows[first], more.rows.slice(first + 1), input));
  }
  const reader = new RowReader(input);
  for (const section of sections) await reader.read(section);
  return reader.finish();
}

/** A table of nodes may stand before or after the links, with an empty row between them. */
function sectionsOf(table: Table, header: Row | undefined, rows: Row[], input: Input): Section[] {
  if (!header) return [{ table, columns: columnsByPosition(input), rows }];
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const namesEndsFirst = endsNamedBy(header.cells.slice(0, 2), input) !== undefined;
  if (isWords(table) && widest > (namesEndsFirst ? 2 : 0) && widest < header.cells.length) {
    throw lineError(input, header.line, "the header has more words than any row; quote headings of several words");
  }
  const open = (row: Row): Section => {
    const ofNodes = headsNodes(row.cells) && !endsNamedBy(row.cells, input);
    return { table, header: row, columns: columnsByHeading(row.cells, input, ofNodes), rows: [] };
  };
  const sections = [open(header)];
  rows.forEach((row, index) => {
    const section = sections[sections.length - 1];
    const afterGap = row.line > (rows[index - 1] ?? header).line + 1;
    const isHeader = section.columns.has("from") ? afterGap && headsNodes(row.cells) : endsNamedBy(row.cells, input);
    if (isHeader) sections.push(open(row));
    else section.rows.push(row);
  });
  return sections;
}

class RowReader {
  private readonly builder: NetworkBuilder;
  private readonly attributes: AttributeReader;
  private readonly closed: string[] = [];
  private readonly loneEnds: string[] = [];
  private readonly repeatedHeaders: string[] = [];
  private readonly input: Input;

  constructor(input: Input) {
    this.input = input;
    this.builder = new NetworkBuilder(input.origin, input);
    this.attributes = new AttributeReader(input);
  }

  async read(section: Section): Promise<void> {
    const { builder, input } = this;
    const { table, header, columns, rows } = section;
    const cellsOf = (role: Role): string[] => {
      const index = columns.get(role)?.index;
      return index === undefined ? [] : rows.flatMap(({ cells }) => cells[index] || []);
    };
    const clean = numberCleaner(NUMERIC.flatMap(cellsOf), table, input, (cause) => builder.error(cause));
    if (header) {
      builder.place = placeOf(table, header);
      this.checkPercent(columns, cellsOf("reliability"));
      if (cellsOf("length").some(isDecimalText) && !columns.get("length")?.unit) tellKilometres(input);
    }
    const byPosition = !header && !input.columns;
    const headerText = header?.cells.join("\n");
    for (const [index, row] of rows.entries()) {
      if (isBreathDue(index)) await breathe();
      builder.place = placeOf(table, row);
      builder.advice = (field) =>
        byPosition && field === "reliability" && row.cells.length === 3
          ? "; if the third column holds lengths, give --columns length=3, and to pass over it, --columns reliability="
          : "";
      if (row.cells[0] === header?.cells[0] && row.cells.join("\n") === headerText) {
        this.repeatedHeaders.push(builder.place);
        continue;
      }
      this.checkShape(section, row, byPosition ? 3 : (header?.cells.length ?? Infinity));
      this.add(section, row, this.fieldsOf(columns, row, clean));
    }
  }

  private checkPercent(columns: Columns, reliabilities: string[]): void {
    const { builder } = this;
    const fractions = reliabilities.filter((cell) => Number(cell.replace(",", ".")) <= 1);
    if (columns.get("reliability")?.unit && fractions.length > 0 && fractions.length === reliabilities.length) {
      throw builder.error(`the heading says percent, but no value passes 1; drop its %, or write ${fractions[0]}%`);
    }
  }

  private checkShape({ table, header, columns }: Section, { cells, stray }: Row, width: number): void {
    const { builder } = this;
    if (stray) {
      throw builder.error(
        `${quoted(stray)} holds a comma or semicolon; quote the name, or give --from csv for a table`,
      );
    }
    for (const [role, { index }] of columns) {
      if (cells[index]?.startsWith(FLAW)) throw builder.error(`the cell for ${role} holds ${cells[index].slice(1)}`);
    }
    // Notes beside a sheet's table cannot shift its cells, as a stray delimiter does.
    if (cells.length <= width || (header && table.sheet !== undefined)) return;
    const found = `${cells.length} ${isWords(table) ? "words" : "cells"}`;
    if (table.delimiter === "," && cells.some((cell, index) => cell === "0" && /^\d+%?$/.test(cells[index + 1]))) {
      throw builder.error(`${found}, which is too many; if a number has a decimal comma, put it in quotes`);
    }
    if (header) throw builder.error(`${found}, but the header has ${width}`);
    throw builder.error(
      `${found}, but a link is two nodes and perhaps a reliability; ` +
        (isWords(table) ? "quote names with spaces, begin a comment with #, or " : "add a header, or ") +
        "say what is where, as in --columns from=1,to=2,length=3 (a matrix must be square)",
    );
  }

  private fieldsOf(columns: Columns, row: Row, clean: (text: string) => string): RawFields {
    const fields = row.attributes ? this.attributes.fields("link", row.attributes) : {};
    for (const [role, { index, unit }] of columns) {
      const cell = row.cells[index];
      if (!cell || !FIELDS.includes(role as Field)) continue;
      fields[role as Field] = NUMERIC.includes(role) ? withUnit(clean(cell.trim()), unit) : cell;
    }
    for (const [key, value] of row.settings ?? []) {
      const field = FIELD_NAMED.get(folded(key));
      if (!field) throw this.builder.error(`there is no field ${quoted(key)}; they are ${FIELDS.join(", ")}`);
      if (fields[field] !== undefined) throw this.builder.error(`${field} is given twice`);
      fields[field] = NUMERIC.includes(field) ? clean(value) : value;
    }
    return fields;
  }

  private add({ table, header, columns }: Section, row: Row, fields: RawFields): void {
    const { builder } = this;
    const cell = (role: Role): string => row.cells[columns.get(role)?.index ?? -1] ?? "";
    const [from, to, node] = [cell("from"), cell("to"), cell("node")];
    if (node && (from || to)) throw builder.error("a row is a node or a link, and this one has cells of both");
    if (from && to) {
      const isClosed = CLOSED.test(cell("status"));
      if (isClosed) this.closed.push(String(fields.name ?? `${from}-${to}`));
      if (isClosed && this.input.skipClosed) for (const end of [from, to]) builder.node(end);
      else builder.link(from, to, fields, row.directed);
    } else if (node || (from && !header && isWords(table))) {
      builder.node(node || from, fields);
    } else if (/^\S+$/.test(from) && /[\p{L}\p{N}]/u.test(from) && row.cells.filter(Boolean).length === 1) {
      this.loneEnds.push(quoted(from));
      builder.node(from, fields);
    } else {
      const lacking = columns.has("from") ? "a link needs two nodes" : "the node has no name";
      throw builder.error(`${lacking}; if this row is a note or a total, delete it or begin it with "# "`);
    }
  }

  finish(): Network {
    const { builder, input, loneEnds, repeatedHeaders } = this;
    if (loneEnds.length > 0) tell(input, `rows with one node add that node and no link: ${someOf(loneEnds)}`);
    if (repeatedHeaders.length > 0)
      tell(input, `the header comes again, and is passed over: ${someOf(repeatedHeaders)}`);
    const named = builder.links.find(({ reliability = "" }) => /^\p{L}/u.test(reliability) && builder.has(reliability));
    if (named) {
      const word = `${quoted(named.reliability)} is read as a link's reliability, but is also a node`;
      tell(input, `${word}; a line holds one link, and names with spaces need quotes`);
    }
    tellClosed(input, this.closed);
    return builder.finish(networkName(input), true);
  }
}
