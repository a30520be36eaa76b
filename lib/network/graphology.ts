/** Between graphology graphs, which the library takes and returns, and networks. */
import type { AbstractGraph } from "graphology-types";
import type { Network } from "./network.ts";

export type Graph = AbstractGraph;

export function fromGraph(graph: Graph, _onNotice?: (message: string) => void): Network {
  const index = new Map(graph.nodes().map((name, position) => [name, position]));
  return {
    name: String(graph.getAttribute("name") ?? "network"),
    nodes: graph.mapNodes((name, attributes) => ({ ...attributes, name })),
    links: graph.mapEdges((_, attributes, from, to) => ({
      ...attributes,
      from: Number(index.get(from)),
      to: Number(index.get(to)),
    })),
  };
}
