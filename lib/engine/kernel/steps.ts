/** One step of a program, forward and backward. `Transitions` in plan/table.ts describes the data. */
import { Residues } from "./montgomery";

@unmanaged
export class Step {
  rowCount!: u32;
  transitions!: u32;
  out!: u32;
  left!: u32;
  right!: u32;
}

/** A workspace starts with the primes of its lanes and their inverses. */
export const INVERSES: u32 = 64;
export const SLOTS: u32 = 128;
/** With a negative term that counts 15 times, 47 products: within what one reduction takes. */
const TERMS_PER_REDUCTION: u32 = 32;

class Forward {
  /** `wide` is a constant at each call, so the compiler makes one loop for 16 lanes and one for 4. */
  @inline static run(step: Step, workspace: usize, wide: bool): void {
    const shift: u32 = wide ? 6 : 4;
    const left = workspace + SLOTS + (step.left << shift);
    const right = workspace + SLOTS + (step.right << shift);
    let out = workspace + SLOTS + (step.out << shift);
    const rowsEnd: usize = step.transitions + 4 * step.rowCount;
    let term = rowsEnd;
    for (let row: usize = step.transitions; row < rowsEnd; row += 4, out += 1 << shift) {
      const rowEnd = term + 8 * (load<u32>(row) >> 8);
      let negative = load<u32>(row) & 255;
      let continued = false;
      do {
        const end = min<usize>(rowEnd, term + 8 * TERMS_PER_REDUCTION);
        let low0 = i64x2.splat(0),
          high0 = low0,
          low1 = low0,
          high1 = low0;
        let low2 = low0,
          high2 = low0,
          low3 = low0,
          high3 = low0;
        for (; term < end; term += 8) {
          const a = left + (load<u32>(term) << shift);
          const b = right + (load<u32>(term, 4) << shift);
          let x = Forward.signed(v128.load(a), negative, workspace);
          let y = v128.load(b);
          low0 = i64x2.add(low0, i64x2.extmul_low_i32x4_u(x, y));
          high0 = i64x2.add(high0, i64x2.extmul_high_i32x4_u(x, y));
          if (wide) {
            x = Forward.signed(v128.load(a, 16), negative, workspace + 16);
            y = v128.load(b, 16);
            low1 = i64x2.add(low1, i64x2.extmul_low_i32x4_u(x, y));
            high1 = i64x2.add(high1, i64x2.extmul_high_i32x4_u(x, y));
            x = Forward.signed(v128.load(a, 32), negative, workspace + 32);
            y = v128.load(b, 32);
            low2 = i64x2.add(low2, i64x2.extmul_low_i32x4_u(x, y));
            high2 = i64x2.add(high2, i64x2.extmul_high_i32x4_u(x, y));
            x = Forward.signed(v128.load(a, 48), negative, workspace + 48);
            y = v128.load(b, 48);
            low3 = i64x2.add(low3, i64x2.extmul_low_i32x4_u(x, y));
            high3 = i64x2.add(high3, i64x2.extmul_high_i32x4_u(x, y));
          }
          negative = 0;
        }
        Forward.put(out, low0, high0, workspace, continued);
        if (wide) {
          Forward.put(out + 16, low1, high1, workspace + 16, continued);
          Forward.put(out + 32, low2, high2, workspace + 32, continued);
          Forward.put(out + 48, low3, high3, workspace + 48, continued);
        }
        continued = true;
      } while (term < rowEnd);
    }
  }

  @inline static signed(value: v128, negative: u32, primes: usize): v128 {
    if (negative) return Residues.negativeMultiple(value, negative, v128.load(primes));
    return value;
  }

  @inline static put(out: usize, low: v128, high: v128, primes: usize, continued: bool): void {
    const value = Residues.reduce(low, high, v128.load(primes), v128.load(primes, INVERSES));
    if (continued) Residues.addTo(out, value, v128.load(primes));
    else v128.store(out, value);
  }
}

export function forwardWide(step: Step, workspace: usize): void {
  Forward.run(step, workspace, true);
}

export function forwardNarrow(step: Step, workspace: usize): void {
  Forward.run(step, workspace, false);
}

/** Passes the derivatives by a step's results on to its operands. Each lies `offset` bytes after its value. */
export function backward(step: Step, workspace: usize, slotBytes: u32, offset: usize): void {
  const slots = workspace + SLOTS;
  const rowsEnd: usize = step.transitions + 4 * step.rowCount;
  let out = slots + step.out * slotBytes + offset;
  let term = rowsEnd;
  for (let row: usize = step.transitions; row < rowsEnd; row += 4, out += slotBytes) {
    let negative = load<u32>(row) & 255;
    for (const end = term + 8 * (load<u32>(row) >> 8); term < end; term += 8) {
      const a = slots + (step.left + load<u32>(term)) * slotBytes;
      const b = slots + (step.right + load<u32>(term, 4)) * slotBytes;
      for (let group: u32 = 0; group < slotBytes; group += 16) {
        const prime = v128.load(workspace + group);
        const inverse = v128.load(workspace + group, INVERSES);
        const slope = Forward.signed(v128.load(out + group), negative, workspace + group);
        Residues.addTo(a + offset + group, Residues.multiply(slope, v128.load(b + group), prime, inverse), prime);
        Residues.addTo(b + offset + group, Residues.multiply(slope, v128.load(a + group), prime, inverse), prime);
      }
      negative = 0;
    }
  }
}
