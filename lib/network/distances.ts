/** Shortest distances over links of given lengths, by Dijkstra's method. */
export class Distances {
  private readonly neighbours: { node: number; length: number }[][];

  constructor(nodeCount: number) {
    this.neighbours = Array.from({ length: nodeCount }, () => []);
  }

  connect(a: number, b: number, length: number): void {
    this.neighbours[a].push({ node: b, length });
    this.neighbours[b].push({ node: a, length });
  }

  /** To each node from the nearest start; infinite where there is no way. */
  from(starts: readonly number[]): Float64Array {
    const distances = new Float64Array(this.neighbours.length).fill(Number.POSITIVE_INFINITY);
    for (const start of starts) distances[start] = 0;
    // The frontier of a pipe network is short, so a plain search of it does as well as a heap.
    const frontier = [...starts];
    while (frontier.length > 0) {
      let nearest = 0;
      for (let at = 1; at < frontier.length; at++)
        if (distances[frontier[at]] < distances[frontier[nearest]]) nearest = at;
      const here = frontier[nearest];
      frontier[nearest] = frontier[frontier.length - 1];
      frontier.pop();
      for (const { node, length } of this.neighbours[here]) {
        if (distances[here] + length >= distances[node]) continue;
        if (distances[node] === Number.POSITIVE_INFINITY) frontier.push(node);
        distances[node] = distances[here] + length;
      }
    }
    return distances;
  }
}
