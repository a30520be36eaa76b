/** A term's two indices. `Transitions` in plan/table.ts describes the format. */
export class Term {
  @inline static bytes(leftBits: u32): u32 {
    return leftBits === 32 ? 8 : 4;
  }

  @inline static put(term: usize, left: u32, right: u32, leftBits: u32): void {
    if (leftBits === 32) store<u64>(term, ((right as u64) << 32) | left);
    else store<u32>(term, (right << leftBits) | left);
  }

  @inline static left(term: usize, leftBits: u32): u32 {
    return load<u32>(term) & ((0xffffffff as u32) >> (32 - leftBits));
  }

  /** Reads the term's last word. A shift by 32 is no shift, which is what a term of two words needs. */
  @inline static right(term: usize, leftBits: u32): u32 {
    return load<u32>(term + ((leftBits >> 5) << 2)) >> leftBits;
  }
}
