/** Plans along a tree decomposition: each node in turn, the tables that hold it are joined and it is summed out. */
import { placesIn } from "../decompose/graph.ts";
import type { Piece } from "../reduce.ts";
import { ABSENT, joinTransitions, type Layout } from "./colourings.ts";
import { type Factor, type Inputs, rolesOf } from "./inputs.ts";
import { computed, isComputed, type Table, type Transitions, UNIT } from "./table.ts";

interface AnyFactor extends Factor<Table> {
  /** Its values tell the nodes outside from the members of a colour, so no table made from it can be folded. */
  marked?: boolean;
}

/** An input has all roles, since the same table may serve in folded joins and others. */
function isFolded({ marked, table }: AnyFactor): boolean {
  return !marked && isComputed(table);
}

export class Elimination {
  private readonly places: Int32Array;
  private readonly otherRoles: number[];
  /** Each factor waits with the first of its nodes to go, which is the last in its scope. */
  private readonly waiting: AnyFactor[][];
  private readonly known = new Map<string, Transitions>();

  /** `order` lists every node. Unless it `folds`, every table has all roles. */
  constructor(piece: Piece, inputs: Inputs, order: readonly number[], { folds }: { folds: boolean }) {
    this.places = placesIn(order);
    this.otherRoles = piece.nodes.map((node) => rolesOf(node).length - 1);
    this.waiting = piece.nodes.map(() => []);
    const marked = !folds || piece.nodes.every(({ terminal }) => terminal);
    for (const { scope, table } of inputs.factors(this.places)) this.file({ scope, table, marked });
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
    const sumsOutTerminal = sumsOut && this.otherRoles[scope[scope.length - 1]] === 0;
    const marked = left.marked || right.marked || sumsOutTerminal;
    let key = `${sumsOut} ${marked} ${isFolded(left)} ${isFolded(right)}`;
    for (const node of scope)
      key += ` ${4 * this.otherRoles[node] + 2 * +left.scope.includes(node) + +right.scope.includes(node)}`;
    const transitions =
      this.known.get(key) ??
      joinTransitions({
        otherRoles: scope.map((node) => this.rolesIn(node, !marked)),
        left: this.layoutOf(left, scope),
        right: this.layoutOf(right, scope),
        sumsOut,
        colours: Number(!marked),
      });
    this.known.set(key, transitions);
    const table = computed(transitions, left.table, right.table);
    return { scope: sumsOut ? scope.slice(0, -1) : scope, table, marked };
  }

  private layoutOf(factor: AnyFactor, scope: number[]): Layout {
    return scope.map((node) => (factor.scope.includes(node) ? this.rolesIn(node, isFolded(factor)) : ABSENT));
  }

  private rolesIn(node: number, folded: boolean): number {
    return Math.max(0, this.otherRoles[node] - Number(folded));
  }
}
