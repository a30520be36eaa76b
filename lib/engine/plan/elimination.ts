/** Plans along a tree decomposition: each node in turn, the tables that hold it are joined and it is summed out. */
import { placesIn } from "../decompose/graph.ts";
import type { Piece } from "../reduce.ts";
import { type Join, joinTransitions } from "./colourings.ts";
import { type Factor, type Inputs, rolesOf } from "./inputs.ts";
import { computed, type Table, type Transitions, UNIT } from "./table.ts";

type AnyFactor = Factor<Table>;

export class Elimination {
  private readonly places: Int32Array;
  private readonly otherRoles: number[];
  /** Each factor waits with the first of its nodes to go, which is the last in its scope. */
  private readonly waiting: AnyFactor[][];
  private readonly known = new Map<string, Transitions>();

  /** `order` lists every node. */
  constructor(piece: Piece, inputs: Inputs, order: readonly number[]) {
    this.places = placesIn(order);
    this.otherRoles = piece.nodes.map((node) => rolesOf(node).length - 1);
    this.waiting = piece.nodes.map(() => []);
    for (const factor of inputs.factors(this.places)) this.file(factor);
  }

  /** Sums out the next nodes of the order. Returns the last table made, which after the root is the result. */
  sumOut(nodes: readonly number[]): Table {
    let made: AnyFactor = { scope: [], table: UNIT };
    for (const node of nodes) {
      const factors = this.waiting[node].sort((a, b) => a.table.size - b.table.size);
      const largest = factors.pop();
      if (!largest) continue;
      made = this.join(largest, this.product(factors), true);
      this.file(made);
    }
    return made.table;
  }

  /** The factors that wait with a node. */
  factorsAt(node: number): AnyFactor[] {
    return this.waiting[node];
  }

  product(factors: AnyFactor[]): AnyFactor {
    return factors.length === 0 ? { scope: [], table: UNIT } : factors.reduce((a, b) => this.join(a, b, false));
  }

  private file(factor: AnyFactor): void {
    if (factor.scope.length > 0) this.waiting[factor.scope[factor.scope.length - 1]].push(factor);
  }

  private join(left: AnyFactor, right: AnyFactor, sumsOut: boolean): AnyFactor {
    const scope = [...new Set([...left.scope, ...right.scope])].sort((a, b) => this.places[b] - this.places[a]);
    const join: Join = {
      otherRoles: scope.map((node) => this.otherRoles[node]),
      inLeft: scope.map((node) => left.scope.includes(node)),
      inRight: scope.map((node) => right.scope.includes(node)),
      sumsOut,
    };
    const key = `${sumsOut}${join.otherRoles.map((roles, place) => 4 * roles + 2 * +join.inLeft[place] + +join.inRight[place])}`;
    const transitions = this.known.get(key) ?? joinTransitions(join);
    this.known.set(key, transitions);
    return { scope: sumsOut ? scope.slice(0, -1) : scope, table: computed(transitions, left.table, right.table) };
  }
}
