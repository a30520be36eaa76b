/** GML (Himsolt, "GML: A portable Graph File Format"): nested lists of keys and values. */
import { InputError } from "../../errors.ts";
import { VERSION_KEY } from "../../network/fields.ts";
import type { Network } from "../../network/network.ts";
import { Draft, finishAll } from "../draft.ts";
import { checkNesting, type Input, lineError } from "../input.ts";
import { Scanner } from "../scanner.ts";

const GAP = /\s+|#.*/y;
const KEY = /[\p{L}_][\p{L}\p{N}_.-]*/uy;
const VALUE = /"[^"]*"|[^\s"[\]#]+/y;
const OPEN = /\[/y;
const CLOSE = /\]/y;

interface Item {
  key: string;
  value: string | Item[];
  line: number;
}

export function read(text: string, input: Input): Network[] {
  const scanner = new Scanner(text, input, GAP);
  const items = listOf(scanner, input, 0);
  if (!scanner.isDone) throw scanner.expected("a key");
  const stray = items.find(isPart);
  if (stray) throw lineError(input, stray.line, `this ${stray.key} is outside the graph; a ] above it is one too many`);
  const graphs = items.flatMap(({ key, value }) => (/^graph$/i.test(key) && Array.isArray(value) ? [value] : []));
  if (graphs.length === 0) throw new InputError(`${input.origin}: there is no "graph [ … ]", so this is not GML`);
  return finishAll(graphs.map((graph) => draftOf(graph, input)));
}

const isPart = ({ key, value }: Item): boolean => /^(node|edge)$/i.test(key) && Array.isArray(value);

function listOf(scanner: Scanner, input: Input, depth: number): Item[] {
  checkNesting(input, depth);
  const items: Item[] = [];
  for (;;) {
    const { line } = scanner;
    const key = scanner.take(KEY);
    if (key === undefined) return items;
    const value = scanner.take(OPEN) ? listOf(scanner, input, depth + 1) : scanner.take(VALUE);
    if (value === undefined) throw scanner.expected(`a value for ${key}`);
    if (Array.isArray(value) && !scanner.take(CLOSE))
      throw scanner.expected(`a key, or the ] of line ${line}'s ${key}`);
    const nested = depth > 0 && Array.isArray(value) ? value.find(isPart) : undefined;
    if (nested) throw lineError(input, nested.line, `this ${nested.key} is inside the ${key} of line ${line}`);
    items.push({
      key,
      line,
      value: typeof value === "string" && value[0] === '"' ? unescaped(value.slice(1, -1)) : value,
    });
  }
}

const ENTITIES = new Map(
  Object.entries({
    amp: "&",
    quot: '"',
    apos: "'",
    lt: "<",
    gt: ">",
    nbsp: "\u00a0",
    szlig: "ß",
    oslash: "ø",
    Oslash: "Ø",
  }),
);
const ACCENTS = new Map(
  Object.entries({ grave: 0x300, acute: 0x301, circ: 0x302, tilde: 0x303, uml: 0x308, ring: 0x30a, cedil: 0x327 }),
);

function unescaped(text: string): string {
  return text.replace(/&(#?\w{1,8});/g, (whole, name: string) => {
    const code = name[0] === "#" ? Number(`0${name.slice(1)}`) : Number.NaN;
    if (code > 0 && code <= 0x10ffff && Number.isInteger(code)) return String.fromCodePoint(code);
    const accent = ACCENTS.get(name.slice(1));
    return ENTITIES.get(name) ?? (accent ? (name[0] + String.fromCharCode(accent)).normalize() : whole);
  });
}

function draftOf(graph: Item[], input: Input): Draft {
  const draft = new Draft(input);
  const one = (items: Item[], name: string): string | undefined => {
    const [first, second] = items.filter(({ key }) => key === name || (name.length > 1 && key === name.toUpperCase()));
    if (second && /^(id|source|target)$/.test(name)) throw lineError(input, second.line, `a second ${name}`);
    return typeof first?.value === "string" ? first.value : undefined;
  };
  const id = (items: Item[], name: string): string | undefined => one(items, name)?.replace(/^\+?0*(?=\d+$)/, "");
  const others = (items: Item[], own: RegExp): [string, unknown][] =>
    items.filter(({ key }) => !own.test(key)).map(({ key, value }) => [key, value]);
  draft.name = one(graph, "name") ?? one(graph, "label");
  draft.version = one(graph, VERSION_KEY);
  draft.directed = one(graph, "directed") === "1";
  draft.deniesParallel = one(graph, "multigraph") !== "1";
  for (const { key, value, line: place } of graph.filter(isPart)) {
    const items = value as Item[];
    if (/node/i.test(key)) {
      const fields = draft.attributes.fields("node", others(items, /^(id|label|name|graphics|isGroup)$/));
      const graphics = items.find((item) => item.key === "graphics")?.value;
      if (Array.isArray(graphics) && fields.x === undefined && one(graphics, "x") && one(graphics, "y")) {
        // Editors count y downwards.
        Object.assign(fields, { x: one(graphics, "x"), y: -Number(one(graphics, "y")) });
      }
      const label = one(items, "label") ?? one(items, "name");
      draft.addNode({ id: id(items, "id"), label, fields, place, isGroup: one(items, "isGroup") === "1" });
    } else {
      const fields = draft.attributes.fields("link", others(items, /^(source|target|key)$/));
      draft.addEdge({ source: id(items, "source"), target: id(items, "target"), fields, place });
    }
  }
  return draft;
}
