import type { Crossing } from "../decompose/path-order.ts";
import type { Elimination } from "./elimination.ts";
import { computed, rowHeader, type Table, type Transitions, UNIT, WORD_BITS } from "./table.ts";

/** The right operands of a sweep's steps. */
export class LinkTables {
  private readonly counted = new Set<number>();
  private readonly known = new Map<string, Transitions>();

  constructor(private readonly elimination: Elimination) {}

  /** An entry for each choice of one entry from every link's table. */
  of(crossings: Crossing[]): Table {
    return crossings
      .map((crossing) => this.ofOne(crossing))
      .reduce((a, b) =>
        computed(
          this.remember(`${a.size}×${b.size}`, () => allProducts(a.size, b.size)),
          a,
          b,
        ),
      );
  }

  /** One table for all that lies between two nodes. A node's own factors go with the first of its links. */
  private ofOne({ from, to }: Crossing): Table {
    const { elimination, counted } = this;
    const between = elimination.factorsAt(from).filter(({ scope }) => scope[0] === to);
    const own = [from, to].flatMap((node) =>
      counted.has(node) ? [] : elimination.factorsAt(node).filter(({ scope }) => scope.length === 1),
    );
    counted.add(from).add(to);
    const { table } = elimination.product([...between, ...own]);
    return computed(
      this.remember(`${table.size}`, () => withJoinedEntry(table.size)),
      table,
      UNIT,
    );
  }

  private remember(key: string, make: () => Transitions): Transitions {
    const transitions = this.known.get(key) ?? make();
    this.known.set(key, transitions);
    return transitions;
  }
}

/** Copies a link's table and adds the weight of joining two members: that of one colour less that of two. */
function withJoinedEntry(size: number): Transitions {
  const copies = Array.from({ length: size }, (_, entry) => [entry, 0]);
  return listed([...copies.map(() => rowHeader(1)), rowHeader(2, 1)], [...copies, [1, 0], [0, 0]]);
}

function allProducts(left: number, right: number): Transitions {
  const terms = Array.from({ length: left * right }, (_, entry) => [Math.floor(entry / right), entry % right]);
  return listed(
    terms.map(() => rowHeader(1)),
    terms,
  );
}

function listed(rows: number[], terms: number[][]): Transitions {
  return {
    rows: rows.length,
    terms: terms.length,
    leftBits: WORD_BITS,
    place: (arena) => arena.store([...rows, ...terms.flat()]),
  };
}
