import type { Network } from "../network/network.ts";
import { type InputFlags, loadNetworks } from "./options/input.ts";
import { notice } from "./terminal.ts";

/** For commands about R(r), which has no place for the reliabilities that a file gives its parts. */
export async function loadWithEqualLinks(sources: string[], flags: InputFlags): Promise<Network[]> {
  const networks = await loadNetworks(sources, flags);
  for (const { name, nodes, links } of networks) {
    if ([nodes, links].some((parts) => parts.some(({ reliability }) => reliability !== undefined))) {
      notice(
        `${name}: R(r) gives every link r, and leaves the parts' own reliabilities aside; eval and formula use them`,
      );
    }
  }
  return networks;
}
