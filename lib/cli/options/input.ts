import type { Command } from "commander";
import { type Network, numberedNetwork } from "../../network/network.ts";

export interface InputFlags {
  from?: string;
}

export function addInputOptions(command: Command): void {
  command.optionsGroup("Input:").option("--from <format>", "the input's format (default: detected)");
}

/** Every network that the arguments name, in order. */
export async function loadNetworks(sources: string[], _flags: InputFlags): Promise<Network[]> {
  return sources.map((source) => {
    const pairs = source.split(",").map((pair) => pair.split("-"));
    const names = [...new Set(pairs.flat())];
    const { links } = numberedNetwork(
      source,
      0,
      pairs.map(([a, b]) => [names.indexOf(a), names.indexOf(b)]),
    );
    return { name: source, nodes: names.map((name) => ({ name })), links };
  });
}

/** For commands that take exactly one network. */
export async function loadNetwork(source: string, flags: InputFlags): Promise<Network> {
  return (await loadNetworks([source], flags))[0];
}
