/** The subset recurrence, by shifts and additions of 64-bit coefficients. dense.ts explains it and lays out the data. */

@unmanaged
class Layer {
  /** The sets to compute, each a bit mask of its nodes but the first. */
  sets!: u32;
  setCount!: u32;
  setsPerTask!: u32;
  /** For each mask: where its coefficients start, their bytes, and the links among its nodes with and without the first. */
  directory!: u32;
  sumBytes!: u32;
  /** Coefficients are modulo 2^64 if this is 0, and otherwise modulo 2^thisMany − 1. */
  modulusBits!: u32;
}

@unmanaged
class Entry {
  start!: u32;
  bytes!: u32;
  linksWithFirst!: u32;
  linksWithout!: u32;
}

export function countSubsets(layer: Layer, task: u32, workspace: usize): void {
  const end = min(layer.setCount, (task + 1) * layer.setsPerTask);
  for (let index = task * layer.setsPerTask; index < end; index++) {
    countSubset(layer, load<u32>(layer.sets + 4 * index), workspace);
  }
}

function countSubset(layer: Layer, set: u32, workspace: usize): void {
  // Even and odd shifts have a sum each, so that no load straddles two earlier stores, which stalls the processor.
  const sumBytes = layer.sumBytes;
  const directory = layer.directory;
  memory.fill(workspace, 0, 2 * sumBytes);
  for (let subset = set; subset > 0; ) {
    subset = (subset - 1) & set;
    const inner = changetype<Entry>(directory + 16 * subset);
    const shift = changetype<Entry>(directory + 16 * (set ^ subset)).linksWithout;
    let sum = workspace + (shift & 1) * sumBytes + 16 * (shift >> 1);
    for (let from = inner.start, end = from + inner.bytes; from < end; from += 32, sum += 32) {
      v128.store(sum, i64x2.add(v128.load(sum), v128.load(from)));
      v128.store(sum, i64x2.add(v128.load(sum, 16), v128.load(from, 16)), 16);
    }
  }
  const entry = changetype<Entry>(directory + 16 * set);
  const modulus = ((1 as i64) << layer.modulusBits) - 1;
  for (let power: u32 = 0; power * 8 < entry.bytes; power++) {
    let value = ((power === entry.linksWithFirst ? 1 : 0) as i64) - load<i64>(workspace + 8 * power);
    if (power > 0) value -= load<i64>(workspace + sumBytes + 8 * (power - 1));
    store<i64>(entry.start + 8 * power, modulus ? value % modulus : value);
  }
}
