/**
 * A set of polynomials of one size, packed into bytes: each is its state counts in LEB128, seven bits a byte with the
 * lowest first. As strings in a `Set`, those of 9 nodes took a third of the search's time and of its memory.
 */

/** Connected states from nodes − 1 working links up. JavaScript compares numbers with bigints exactly. */
export type States = readonly (number | bigint)[];

const MORE = 128;

export class DistinctPolynomials {
  size = 0;
  private bytes = new Uint8Array(256);
  /** Where the members end, and where the candidate that is being written after them ends. */
  private end = 0;
  private written = 0;
  /** Open addressing: one more than where a member starts, or 0. At most half are in use. */
  private slots = new Int32Array(16);

  constructor(private readonly countsEach: number) {}

  add(states: States): void {
    for (let count of states) {
      for (; typeof count === "bigint" && count >= MORE; count >>= 7n) this.write(MORE | Number(count & 127n));
      let rest = Number(count);
      for (; rest >= MORE; rest = Math.floor(rest / MORE)) this.write(MORE | (rest & 127));
      this.write(rest);
    }
    this.keepIfNew();
  }

  addPacked(packed: Uint8Array): void {
    let counts = 0;
    for (const byte of packed) {
      this.write(byte);
      if (byte < MORE && ++counts % this.countsEach === 0) this.keepIfNew();
    }
  }

  /** The members, in the order they came. */
  packed(): Uint8Array {
    return this.bytes.slice(0, this.end);
  }

  private write(byte: number): void {
    if (this.written === this.bytes.length) {
      const larger = new Uint8Array(2 * this.written);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.written++] = byte;
  }

  private keepIfNew(): void {
    const slot = this.slotFor(this.end);
    if (this.slots[slot] !== 0) {
      this.written = this.end;
      return;
    }
    this.slots[slot] = this.end + 1;
    this.end = this.written;
    if (2 * ++this.size <= this.slots.length) return;
    const members = this.slots;
    this.slots = new Int32Array(2 * members.length);
    for (const member of members) if (member !== 0) this.slots[this.slotFor(member - 1)] = member;
  }

  /** The slot that holds the polynomial which starts there, or else the free one where it belongs. */
  private slotFor(start: number): number {
    const { bytes, slots } = this;
    let [hash, length] = [0, 0];
    for (let counts = 0; counts < this.countsEach; length++) {
      hash = Math.imul(hash + bytes[start + length], 0x9e3779b1);
      hash ^= hash >>> 15;
      if (bytes[start + length] < MORE) counts++;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      let same = 0;
      while (same < length && bytes[slots[slot] - 1 + same] === bytes[start + same]) same++;
      if (same === length) return slot;
    }
  }
}

/** How many polynomials the bytes hold, at so many counts each. */
export function packedSize(packed: Uint8Array, countsEach: number): number {
  return packed.reduce((counts, byte) => counts + Number(byte < MORE), 0) / countsEach;
}
