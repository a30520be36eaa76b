/**
 * A state of a sweep is 16 bytes: one for each of 15 seats on the frontier, and one that says whether the connected
 * part has been completed. A member of that part holds the lowest seat of the nodes that it is joined to so far; any
 * other node holds OUTSIDE plus its role.
 */

export const OUTSIDE: u8 = 16;
const EMPTY: u8 = 32;
const COMPLETE: u8 = 33;
const FLAG_SEAT: u32 = 15;

export class State {
  @inline static at(state: v128, seat: u32): u8 {
    return i8x16.extract_lane_u(i8x16.swizzle(state, i8x16.splat(seat as i8)), 0);
  }

  @inline static set(state: v128, seat: u32, label: u8): v128 {
    const seats = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    return v128.bitselect(i8x16.splat(label), state, i8x16.eq(seats, i8x16.splat(seat as i8)));
  }

  @inline static rename(state: v128, label: u8, to: u8): v128 {
    return v128.bitselect(i8x16.splat(to), state, i8x16.eq(state, i8x16.splat(label)));
  }

  @inline static holders(state: v128, label: u8): u32 {
    return i8x16.bitmask(i8x16.eq(state, i8x16.splat(label)));
  }

  @inline static isComplete(state: v128): bool {
    return i8x16.extract_lane_u(state, FLAG_SEAT as u8) === COMPLETE;
  }

  @inline static roleOf(label: u8): u32 {
    return label < OUTSIDE ? 0 : label - OUTSIDE;
  }

  @inline static seated(state: v128, seat: u32, role: u32): v128 {
    return State.set(state, seat, (role ? OUTSIDE + role : seat) as u8);
  }

  /** A group that loses its last seat is complete, which is allowed only if no other group exists. */
  @inline static strands(state: v128, seat: u32): bool {
    const members = i8x16.bitmask(i8x16.lt_u(state, i8x16.splat(OUTSIDE)));
    return State.holders(state, seat as u8) === 1 << seat && members !== 1 << seat;
  }

  @inline static vacate(state: v128, seat: u32): v128 {
    const rest = State.set(state, seat, EMPTY);
    const followers = State.holders(rest, seat as u8);
    if (followers) return State.rename(rest, seat as u8, ctz(followers) as u8);
    if (State.holders(state, seat as u8)) return State.set(rest, FLAG_SEAT, COMPLETE);
    return rest;
  }

  @inline static move(state: v128, from: u32, to: u32): v128 {
    const label = State.at(state, from);
    const moved = State.set(State.set(state, to, label), from, EMPTY);
    if (label >= OUTSIDE) return moved;
    return State.rename(moved, label, ctz(State.holders(moved, label)) as u8);
  }

  @inline static hash(state: v128): u32 {
    const mixed = (i64x2.extract_lane(state, 0) as u64) * 0x15f4914f6cdd1d + i64x2.extract_lane(state, 1);
    return (((mixed ^ (mixed >> 29)) * 0x11f42d4c957f2d) >> 32) as u32;
  }
}
