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
const PRODUCTS_PER_REDUCTION: u32 = 16;

/** The hot loop: 16 lanes, which are one cache line. It is written out so that all eight sums stay in registers. */
export function forwardWide(step: Step, workspace: usize): void {
  const left = workspace + SLOTS + 64 * step.left;
  const right = workspace + SLOTS + 64 * step.right;
  let out = workspace + SLOTS + 64 * step.out;
  const rowsEnd: usize = step.transitions + 4 * step.rowCount;
  let term = rowsEnd;
  for (let row: usize = step.transitions; row < rowsEnd; row += 4, out += 64) {
    const count = load<u32>(row) >> 8;
    const negative = load<u32>(row) & 255;
    const end = term + 8 * count;
    if (count === 0 || count + negative > PRODUCTS_PER_REDUCTION) {
      for (let group: u32 = 0; group < 64; group += 16) {
        v128.store(out + group, sumOfRow(term, end, negative, left + group, right + group, 6, workspace + group));
      }
      term = end;
      continue;
    }
    let a = left + 64 * load<u32>(term);
    let b = right + 64 * load<u32>(term, 4);
    let x0 = v128.load(a);
    let x1 = v128.load(a, 16);
    let x2 = v128.load(a, 32);
    let x3 = v128.load(a, 48);
    if (negative) {
      x0 = Residues.negativeMultiple(x0, negative, v128.load(workspace));
      x1 = Residues.negativeMultiple(x1, negative, v128.load(workspace, 16));
      x2 = Residues.negativeMultiple(x2, negative, v128.load(workspace, 32));
      x3 = Residues.negativeMultiple(x3, negative, v128.load(workspace, 48));
    }
    let y = v128.load(b);
    let low0 = i64x2.extmul_low_i32x4_u(x0, y);
    let high0 = i64x2.extmul_high_i32x4_u(x0, y);
    y = v128.load(b, 16);
    let low1 = i64x2.extmul_low_i32x4_u(x1, y);
    let high1 = i64x2.extmul_high_i32x4_u(x1, y);
    y = v128.load(b, 32);
    let low2 = i64x2.extmul_low_i32x4_u(x2, y);
    let high2 = i64x2.extmul_high_i32x4_u(x2, y);
    y = v128.load(b, 48);
    let low3 = i64x2.extmul_low_i32x4_u(x3, y);
    let high3 = i64x2.extmul_high_i32x4_u(x3, y);
    for (term += 8; term < end; term += 8) {
      a = left + 64 * load<u32>(term);
      b = right + 64 * load<u32>(term, 4);
      x0 = v128.load(a);
      y = v128.load(b);
      low0 = i64x2.add(low0, i64x2.extmul_low_i32x4_u(x0, y));
      high0 = i64x2.add(high0, i64x2.extmul_high_i32x4_u(x0, y));
      x1 = v128.load(a, 16);
      y = v128.load(b, 16);
      low1 = i64x2.add(low1, i64x2.extmul_low_i32x4_u(x1, y));
      high1 = i64x2.add(high1, i64x2.extmul_high_i32x4_u(x1, y));
      x2 = v128.load(a, 32);
      y = v128.load(b, 32);
      low2 = i64x2.add(low2, i64x2.extmul_low_i32x4_u(x2, y));
      high2 = i64x2.add(high2, i64x2.extmul_high_i32x4_u(x2, y));
      x3 = v128.load(a, 48);
      y = v128.load(b, 48);
      low3 = i64x2.add(low3, i64x2.extmul_low_i32x4_u(x3, y));
      high3 = i64x2.add(high3, i64x2.extmul_high_i32x4_u(x3, y));
    }
    v128.store(out, Residues.reduce(low0, high0, v128.load(workspace), v128.load(workspace, INVERSES)));
    v128.store(out, Residues.reduce(low1, high1, v128.load(workspace, 16), v128.load(workspace, INVERSES + 16)), 16);
    v128.store(out, Residues.reduce(low2, high2, v128.load(workspace, 32), v128.load(workspace, INVERSES + 32)), 32);
    v128.store(out, Residues.reduce(low3, high3, v128.load(workspace, 48), v128.load(workspace, INVERSES + 48)), 48);
  }
}

/** Four lanes, for when memory is short. */
export function forwardNarrow(step: Step, workspace: usize): void {
  const slots = workspace + SLOTS;
  let term: usize = step.transitions + 4 * step.rowCount;
  for (let row: u32 = 0; row < step.rowCount; row++) {
    const header = load<u32>(step.transitions + 4 * row);
    const end = term + 8 * (header >> 8);
    const sum = sumOfRow(term, end, header & 255, slots + 16 * step.left, slots + 16 * step.right, 4, workspace);
    v128.store(slots + 16 * (step.out + row), sum);
    term = end;
  }
}

/** Four lanes of a row of any length. An entry takes 2^shift bytes. */
function sumOfRow(first: usize, end: usize, negative: u32, left: usize, right: usize, shift: u32, primes: usize): v128 {
  const prime = v128.load(primes);
  let sum = i32x4.splat(0);
  for (let term = first, factor = negative; term < end; ) {
    let low = i64x2.splat(0);
    let high = low;
    for (const stop = min<usize>(end, term + 8 * (PRODUCTS_PER_REDUCTION - factor)); term < stop; term += 8) {
      const x = Residues.signed(v128.load(left + (load<u32>(term) << shift)), factor, prime);
      const y = v128.load(right + (load<u32>(term, 4) << shift));
      low = i64x2.add(low, i64x2.extmul_low_i32x4_u(x, y));
      high = i64x2.add(high, i64x2.extmul_high_i32x4_u(x, y));
      factor = 0;
    }
    sum = Residues.below(i32x4.add(sum, Residues.reduce(low, high, prime, v128.load(primes, INVERSES))), prime);
  }
  return sum;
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
        const slope = Residues.signed(v128.load(out + group), negative, prime);
        Residues.addTo(a + offset + group, Residues.multiply(slope, v128.load(b + group), prime, inverse), prime);
        Residues.addTo(b + offset + group, Residues.multiply(slope, v128.load(a + group), prime, inverse), prime);
      }
      negative = 0;
    }
  }
}
