/** Seeded random numbers, in streams that never overlap, so that any thread can take any batch. */
import { xoroshiro128plus } from "pure-rand/generator/XoroShiro";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

export type Random = RandomGenerator;

/** The state at the start of each stream. The first jump also spreads a small seed over the whole state. */
export function* streamsOf(seed: number): Generator<readonly number[], never> {
  const random = randomFrom([-1, ~seed, seed | 0, Math.floor(seed / 2 ** 32)]);
  for (;;) {
    random.unsafeJump?.();
    yield random.getState();
  }
}

export function randomFrom(stream: readonly number[]): Random {
  return xoroshiro128plus.fromState(stream);
}

/** Strictly between 0 and 1. */
export function uniform(random: Random): number {
  return ((random.unsafeNext() >>> 12) * 2 ** 32 + (random.unsafeNext() >>> 0) + 0.5) / 2 ** 52;
}

/**
 * 32 independent bits, each set with the given chance. It compares 32 uniform numbers with the chance, one binary
 * digit at a time, and about seven digits settle them all.
 */
export function randomBits(random: Random, chance: number): number {
  let below = 0;
  let undecided = -1;
  let rest = chance;
  while (undecided !== 0 && rest > 0) {
    const digits = random.unsafeNext();
    rest *= 2;
    if (rest >= 1) {
      rest -= 1;
      below |= undecided & ~digits;
      undecided &= digits;
    } else undecided &= ~digits;
  }
  return below;
}
