import { families, goalOf } from "../../lib/catalogue/generate.ts";
import { topologyOfMasks } from "../../lib/catalogue/masks.ts";
import { queryOf } from "../../lib/catalogue/query.ts";

/** Every simple graph with this many nodes and at least a tree's links, connected or not. */
export function allGraphs(nodes) {
  return [...families([0], nodes, goalOf(nodes, queryOf({})))].flat().map(topologyOfMasks);
}
