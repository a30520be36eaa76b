/** Gives each node of a sweep a seat on the frontier, from its first link to its last. */
import type { Crossing } from "../decompose/path-order.ts";
import type { Piece } from "../reduce.ts";
import { rolesOf } from "./inputs.ts";

export interface End {
  seat: number;
  roles: number;
  arrives: boolean;
  leaves: boolean;
}

/** Whether a node that arrives takes the seat of one that leaves, which makes the rows of a grid repeat. */
export function swapsSeats(first: End, second: End): boolean {
  const replaces = (a: End, b: End): boolean => a.arrives && !a.leaves && b.leaves && !b.arrives;
  return replaces(first, second) || replaces(second, first);
}

/** The ends of each link, in the order of its scope: the later node first. */
export function seatedEnds(piece: Piece, crossings: Crossing[]): [End, End][] {
  const linksAhead = new Int32Array(piece.nodeCount);
  for (const { from, to } of crossings) for (const node of [from, to]) linksAhead[node]++;
  const seats: (number | undefined)[] = [];
  const endAt = (node: number): End => {
    const arrives = !seats.includes(node);
    if (arrives) seats[seats.includes(undefined) ? seats.indexOf(undefined) : seats.length] = node;
    return {
      seat: seats.indexOf(node),
      roles: rolesOf(piece.nodes[node]).length,
      arrives,
      leaves: --linksAhead[node] === 0,
    };
  };
  return crossings.map(({ from, to }) => {
    const [first, second] = [endAt(to), endAt(from)];
    for (const end of [first, second]) if (end.leaves) seats[end.seat] = undefined;
    if (swapsSeats(first, second)) [seats[first.seat], seats[second.seat]] = [seats[second.seat], seats[first.seat]];
    return [first, second];
  });
}
