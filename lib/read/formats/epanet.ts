/** EPANET's .inp files, read as EPANET 2.3 reads them (src/input2.c and input3.c), with sections in any order. */
import { counted, NetworkBuilder, someOf } from "../../network/builder.ts";
import { type LengthUnit, quoted } from "../../network/fields.ts";
import type { Network } from "../../network/network.ts";
import { breathe, type Input, isBreathDue, lineError, linesOf, networkName, tell, tellClosed } from "../input.ts";

const READ = ["JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "STATUS", "OPTIONS", "COORDINATES"];
const PASSED_OVER = `TITLE CONTROLS RULES DEMANDS SOURCES EMITTERS LEAKAGE PATTERNS CURVES QUALITY ROUGHNESS ENERGY
  REACTIONS MIXING REPORT TIMES VERTICES LABELS BACKDROP TAGS END`.split(/\s+/);
/** Each range in [STATUS] looks at every link. */
const MAX_STATUS_RANGES = 1000;

interface Entry {
  section: string;
  line: number;
  words: string[];
}

interface Conduit extends Entry {
  closed: boolean;
  oneWay: boolean;
}

export async function read(text: string, input: Input): Promise<Network[]> {
  const entries = await entriesOf(text, input);
  const within = (...sections: string[]): Entry[] => entries.filter(({ section }) => sections.includes(section));
  const conduits = conduitsOf(within("PIPES", "PUMPS", "VALVES"), input);
  applyStatus(within("STATUS"), conduits, input);
  const builder = new NetworkBuilder(input.origin, { ...input, lengthUnit: lengthUnit(within("OPTIONS"), input) });
  for (const { section, line, words } of within("JUNCTIONS", "RESERVOIRS", "TANKS")) {
    builder.place = line;
    if (builder.has(words[0])) throw builder.error(`the node ${quoted(words[0])} is listed twice`);
    builder.node(words[0], { source: section !== "JUNCTIONS" });
  }
  if (builder.nodes.length === 0) throw builder.error("no [JUNCTIONS], [RESERVOIRS] or [TANKS]: not an EPANET model");
  for (const { section, line, words, closed } of conduits.values()) {
    if (isBreathDue(line)) await breathe();
    builder.place = line;
    const [name, from, to, length] = words;
    const unknown = [from, to].find((end) => !builder.has(end));
    if (unknown !== undefined) {
      throw builder.error(`link ${quoted(name)} ends at ${quoted(unknown)}, which is no junction, reservoir or tank`);
    }
    if (!(closed && input.skipClosed)) builder.link(from, to, section === "PIPES" ? { name, length } : { name });
  }
  // Coordinates only help drawings: as in EPANET, the last ones count, and those of deleted nodes do no harm.
  for (const [name, { line, words }] of new Map(within("COORDINATES").map((entry) => [entry.words[0], entry]))) {
    builder.place = line;
    if (builder.has(name)) builder.node(name, { x: words[1], y: words[2] });
  }
  tellAssumptions([...conduits.values()], input);
  input.onUnread?.("hydraulic data");
  return [builder.finish(networkName(input))];
}

/** A name may be cut short, as in older files ([JUNC], [PIPE]), while it still fits one section only. */
function sectionNamed(heading: string): string | undefined {
  const name = /^\[\s*([a-z]+)/i.exec(heading)?.[1].toUpperCase() ?? "";
  const fitting = [...READ, ...PASSED_OVER].filter((known) => name.length >= 3 && known.startsWith(name));
  return fitting.length === 1 ? fitting[0] : undefined;
}

async function entriesOf(text: string, input: Input): Promise<Entry[]> {
  const entries: Entry[] = [];
  const unknown: string[] = [];
  let section: string | undefined;
  let ended = false;
  for (const [whole, line] of linesOf(text)) {
    if (isBreathDue(line)) await breathe();
    const content = whole.split(";", 1)[0].trim();
    if (content.startsWith("[")) {
      const named = sectionNamed(content);
      // A title is free text, and may hold brackets.
      if (!named && section === "TITLE" && !/^\[\w+\]$/.test(content)) continue;
      section = named;
      if (ended && section && READ.includes(section)) {
        throw lineError(input, line, `[${section}] comes after [END], where EPANET stops reading; move or delete one`);
      }
      ended ||= section === "END";
      if (section) continue;
      if (/^\[\s*(JUNC|RESE|TANK|PIPE|PUMP|VALV|CONDUIT)/i.test(content)) {
        throw lineError(input, line, `${quoted(content)} is not an EPANET section, and may hold nodes or links`);
      }
      unknown.push(`${quoted(content)} on line ${line}`);
    } else if (content !== "" && section && READ.includes(section)) {
      const words = (content.match(/"[^"]*"?|\S+/g) ?? []).map((word) => word.replace(/^"([^"]*)"?$/, "$1"));
      entries.push({ section, line, words });
    }
  }
  if (unknown.length > 0) tell(input, `sections that EPANET does not have were not read: ${someOf(unknown)}`);
  return entries;
}

function conduitsOf(entries: Entry[], input: Input): Map<string, Conduit> {
  const conduits = new Map<string, Conduit>();
  for (const { section, line, words } of entries) {
    if (words.length < 3) throw lineError(input, line, `link ${quoted(words[0])} needs an id and two nodes`);
    if (conduits.has(words[0])) throw lineError(input, line, `the link ${quoted(words[0])} is listed twice`);
    const says = (pattern: RegExp): boolean => words.slice(4, 8).some((word) => pattern.test(word));
    const closed = section === "PIPES" && says(/^CLOSED/i);
    const oneWay = section === "PUMPS" || says(section === "PIPES" ? /^CV/i : /^P[RS]V/i);
    conduits.set(words[0], { section, line, words, closed, oneWay });
  }
  return conduits;
}

function applyStatus(entries: Entry[], conduits: Map<string, Conduit>, input: Input): void {
  let ranges = 0;
  for (const { line, words } of entries) {
    const setting = words[words.length - 1];
    if (words.length < 2 || !/^(OPEN|CLOSED|ACTIVE|[\d.])/i.test(setting)) {
      throw lineError(input, line, "a status is a link, then OPEN, CLOSED or a number");
    }
    const named = conduits.get(words[0]);
    if (words.length === 2 && !named) throw lineError(input, line, `there is no link ${quoted(words[0])}`);
    if (words.length > 2 && ++ranges > MAX_STATUS_RANGES) {
      throw lineError(input, line, `[STATUS] has more than ${MAX_STATUS_RANGES} ranges of links`);
    }
    const chosen = named && words.length === 2 ? [named] : inRange(conduits, words[0], words[1]);
    for (const conduit of chosen) {
      if (/^[a-z]/i.test(setting)) conduit.closed = /^CLOSED/i.test(setting);
      else if (conduit.section !== "PIPES") conduit.closed = conduit.section === "PUMPS" && Number(setting) === 0;
    }
  }
}

/** By number if both ids begin with one, and otherwise by alphabet. */
function inRange(conduits: Map<string, Conduit>, first: string, last: string): Conduit[] {
  const byNumber = Number.parseInt(first, 10) > 0 && Number.parseInt(last, 10) > 0;
  const order = (id: string): string | number => (byNumber ? Number.parseInt(id, 10) : id);
  return [...conduits.values()].filter(({ words: [id] }) => order(id) >= order(first) && order(id) <= order(last));
}

/** The flow unit settles whether lengths are feet or metres. */
function lengthUnit(options: Entry[], input: Input): LengthUnit {
  const units = options.findLast(({ words }) => /^UNIT/i.test(words[0]) && words.length > 1);
  if (!units) {
    if (!input.lengthUnit) tell(input, "no Units in [OPTIONS], so lengths are feet, as in EPANET; see --length-unit");
    return input.lengthUnit ?? "ft";
  }
  if (/^(CFS|GPM|MGD|IMGD|AFD)/i.test(units.words[1])) return "ft";
  if (/^(LPS|LPM|MLD|CM[HDS]|SI)/i.test(units.words[1])) return "m";
  throw lineError(input, units.line, `${quoted(units.words[1])} is not one of EPANET's flow units, such as GPM or LPS`);
}

function tellAssumptions(conduits: Conduit[], input: Input): void {
  const oneWay = conduits.filter((conduit) => conduit.oneWay && !(conduit.closed && input.skipClosed));
  const kinds = Object.entries({ PUMPS: "pump", PIPES: "check valve", VALVES: "pressure valve" }).flatMap(
    ([section, noun]) => {
      const count = oneWay.filter((conduit) => conduit.section === section).length;
      return count > 0 ? [counted(count, noun)] : [];
    },
  );
  if (kinds.length > 0) tell(input, `one-way links read as two-way: ${kinds.join(", ")}`);
  const closed = conduits.filter((conduit) => conduit.closed).map(({ words }) => words[0]);
  tellClosed(input, closed);
}
