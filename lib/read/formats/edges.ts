import { NetworkBuilder } from "../../network/builder.ts";
import type { Network } from "../../network/network.ts";
import { type Input, networkName } from "../input.ts";
import { wordRows } from "../words.ts";

export function read(text: string, input: Input): Network[] {
  const builder = new NetworkBuilder(input.origin, input);
  for (const { line, cells, settings = [] } of wordRows(text, input)) {
    builder.place = line;
    const fields = { reliability: cells[2], ...Object.fromEntries(settings) };
    if (cells.length > 3) throw builder.error("too many words");
    if (cells.length === 1) builder.node(cells[0], fields);
    else builder.link(cells[0], cells[1], fields);
  }
  return [builder.finish(networkName(input), true)];
}
