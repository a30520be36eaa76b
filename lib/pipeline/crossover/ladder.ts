/** Two lines joined by crossovers, as a system for the engine. */
import type { PerPart, System } from "../../engine/system.ts";

export const LAYOUTS = [4, 5, 6] as const;

/** What all crossovers have in common. */
export interface Joint<T> {
  crossover: T;
  /** Without valves the crossover is a plain link. The layout is the number of valves at each crossover. */
  valves?: { chance: T; layout: (typeof LAYOUTS)[number] };
  one: T;
}

/** A value for each line. */
export type Pair<T> = [T, T];

export interface Ladder<T> {
  system: System;
  parts: PerPart<T>;
}

/** `arms` are the stretches between the ends and the crossovers, from the source on. */
export function ladderOf<T>(arms: Pair<T>[], joint: Joint<T>): Ladder<T> {
  const builder = new Builder(joint);
  const [source, consumer] = [builder.node(joint.one, false), builder.node(joint.one, false)];
  let before: Pair<number> = [source, source];
  arms.forEach((pair, index) => {
    const after: Pair<number> = index === arms.length - 1 ? [consumer, consumer] : builder.crossover();
    for (const line of [0, 1]) builder.arm(before[line], after[line], pair[line]);
    before = after;
  });
  return builder.finish([source], [consumer]);
}

/** One crossover between perfect arms. The sources and the terminals are the arms before and after it. */
export function lonelyCrossover<T>(joint: Joint<T>): Ladder<T> {
  const builder = new Builder(joint);
  const ends = builder.crossover();
  const stubs = (): number[] =>
    ends.map((end) => {
      const stub = builder.node(joint.one);
      builder.valve(stub, end);
      return stub;
    });
  return builder.finish(stubs(), stubs());
}

/** With valves, nodes are repair zones and links are valves. */
class Builder<T> {
  private readonly links: { from: number; to: number }[] = [];
  private readonly closable: boolean[] = [];
  private readonly parts: Record<"links" | "nodes", T[]> = { links: [], nodes: [] };

  constructor(private readonly joint: Joint<T>) {}

  node(chance: T, closable = true): number {
    this.closable.push(closable);
    return this.parts.nodes.push(chance) - 1;
  }

  valve(from: number, to: number): void {
    this.link(from, to, this.joint.valves?.chance ?? this.joint.one);
  }

  arm(from: number, to: number, chance: T): void {
    if (this.joint.valves) this.valvedPipe(from, to, chance);
    else this.link(from, to, chance);
  }

  /** Returns the nodes at which it meets the two lines. */
  crossover(): Pair<number> {
    const { crossover, valves, one } = this.joint;
    const first = this.node(valves && valves.layout < 6 ? crossover : one);
    if (valves?.layout === 4) return [first, first];
    const second = this.node(one);
    if (valves?.layout === 5) this.valve(first, second);
    else this.arm(first, second, crossover);
    return [first, second];
  }

  finish(sources: number[], terminals: number[]): Ladder<T> {
    const system = { nodeCount: this.closable.length, links: this.links, sources, terminals };
    if (!this.joint.valves) return { system, parts: { links: this.parts.links } };
    return { system: { ...system, closable: this.closable }, parts: this.parts };
  }

  private link(from: number, to: number, chance: T): void {
    this.links.push({ from, to });
    this.parts.links.push(chance);
  }

  private valvedPipe(from: number, to: number, chance: T): void {
    const zone = this.node(chance);
    this.valve(from, zone);
    this.valve(zone, to);
  }
}
