import type { Command } from "commander";
import type { ZoneModelOptions } from "../../pipeline/zones/model.ts";
import { readValveLayer } from "../../read/valve-layer.ts";
import { loadRows } from "../sources.ts";
import type { InputFlags } from "./input.ts";
import { nameList } from "./values.ts";

export interface ValveFlags extends Pick<InputFlags, "encoding"> {
  valves?: string;
  valve?: string;
  neverClosed?: string[];
}

export function addValveOptions(command: Command): Command {
  return command
    .optionsGroup("Repair zones:")
    .option("--valves <file>", "a table of valves with the columns link and node, such as WNTR's valve layer")
    .option("--valve <probability>", "reliability of valves that carry none (default: 1)")
    .option("--never-closed <a,b,…>", "nodes whose zones stay open when a valve on their border fails", nameList);
}

export async function valvesOf(flags: ValveFlags): Promise<Pick<ZoneModelOptions, "valves" | "valve" | "neverClosed">> {
  const { valves: file, valve, neverClosed } = flags;
  const valves = file === undefined ? undefined : readValveLayer(await loadRows(file, flags), file);
  return { valves, valve, neverClosed };
}
