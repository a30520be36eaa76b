/**
 * The subset recurrence, by shifts and additions of 64-bit coefficients. A task is a block of sets that differ only in
 * their low bits, so that its sums stay in the processor's cache. dense.ts explains the rest and lays out the data.
 */

@unmanaged
class Layer {
  /** The high bits of each task. A set is a bit mask of its nodes but the first. */
  blocks!: u32;
  blockSize!: u32;
  /** An entry for each set. */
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

export function countSubsets(layer: Layer, task: u32, sums: usize): void {
  const high = load<u32>(layer.blocks + 4 * task);
  memory.fill(sums, 0, layer.blockSize * layer.sumBytes);
  // Subsets in rising order, so that each set is finished before it is added to a larger one.
  let inner: u32 = 0;
  do {
    for (let low: u32 = 0; low < layer.blockSize; low++) {
      const entry = changetype<Entry>(layer.directory + 16 * (inner | low));
      if (entry.bytes === 0) continue;
      if (inner === high) finish(entry, sums + low * layer.sumBytes, layer.modulusBits);
      addToLargerSets(layer, entry, low, high ^ inner, sums);
    }
    inner = (inner - high) & high;
  } while (inner !== 0);
}

export function addToLargerSets(layer: Layer, entry: Entry, low: u32, restHigh: u32, sums: usize): void {
  const free = (layer.blockSize - 1) ^ low;
  const rests = layer.directory + 16 * restHigh;
  const sumBytes = layer.sumBytes;
  const start = entry.start;
  const end = start + entry.bytes;
  let rest: u32 = 0;
  do {
    let sum = sums + (low | rest) * sumBytes + 8 * changetype<Entry>(rests + 16 * rest).linksWithout;
    for (let from = start; from < end; from += 32, sum += 32) {
      v128.store(sum, i64x2.add(v128.load(sum), v128.load(from)));
      v128.store(sum, i64x2.add(v128.load(sum, 16), v128.load(from, 16)), 16);
    }
    rest = (rest - free) & free;
  } while (rest !== 0);
}

function finish(entry: Entry, sum: usize, modulusBits: u32): void {
  const modulus = ((1 as i64) << modulusBits) - 1;
  for (let power: u32 = 0; power * 8 < entry.bytes; power++) {
    const value = ((power === entry.linksWithFirst ? 1 : 0) as i64) - load<i64>(sum + 8 * power);
    store<i64>(entry.start + 8 * power, modulus ? value % modulus : value);
  }
}
