/** A plan is a tree of tables of numbers. Each entry is a sum of products of entries of two earlier tables. */
import type { Arena } from "../run/arena.ts";

/**
 * Which entries meet, as 32-bit words: one for each row (its number of terms times 256, plus k), then a pair of
 * indices, left and right, for each term. Where k is not 0, the row's first term counts −k times.
 */
export interface Transitions {
  rows: number;
  terms: number;
  /** Puts the words into the arena, unless they are there, and returns their address. */
  place(arena: Arena): number;
}

export interface InputTable {
  size: number;
  /** The index of its first entry among all inputs. */
  firstInput: number;
}

export interface ComputedTable {
  size: number;
  transitions: Transitions;
  left: Table;
  right: Table;
}

export type Table = InputTable | ComputedTable;

/** Input 0 is the number one. */
export const UNIT: InputTable = { size: 1, firstInput: 0 };

export function computed(transitions: Transitions, left: Table, right: Table): ComputedTable {
  return { size: transitions.rows, transitions, left, right };
}

export function isComputed(table: Table): table is ComputedTable {
  return "transitions" in table;
}

export function rowHeader(terms: number, negative = 0): number {
  return terms * 256 + negative;
}

export function wordCount({ rows, terms }: Pick<Transitions, "rows" | "terms">): number {
  return rows + 2 * terms;
}

/** The computed tables, each after its operands. The larger operand comes first, so that less waits in memory. */
export function inOrder(result: Table): ComputedTable[] {
  const order: ComputedTable[] = [];
  const waiting = [result];
  for (let table = waiting.pop(); table; table = waiting.pop()) {
    if (!isComputed(table)) continue;
    order.push(table);
    const { left, right } = table;
    waiting.push(...(left.size >= right.size ? [left, right] : [right, left]));
  }
  return order.reverse();
}
