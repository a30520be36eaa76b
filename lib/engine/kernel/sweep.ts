/**
 * Finds the transitions of a sweep over one link. A state is 16 bytes: one for each of 15 seats on the frontier, and
 * one that says whether the connected part has been completed. A member of that part holds the lowest seat of the
 * nodes that it is joined to so far; any other node holds OUTSIDE plus its role. plan/sweep.ts lays out the data.
 */

const OUTSIDE: u8 = 16;
const EMPTY: u8 = 32;
const COMPLETE: u8 = 33;
const FLAG_SEAT: u32 = 15;

@unmanaged
class End {
  seat!: u32;
  roles!: u32;
  arrives!: u32;
  leaves!: u32;
}

@unmanaged
class Sweep {
  first!: End;
  second!: End;
  /** Whether a node that arrives takes over the seat of one that leaves. */
  swapsSeats!: u32;
  before!: u32;
  beforeCount!: u32;
  /** May start with states whose numbers are to be kept. */
  after!: u32;
  afterCount!: u32;
  hashTable!: u32;
  hashBits!: u32;
  /** Triples: the state after, the state before and the entry of the link's table. */
  moves!: u32;
  moveCount!: u32;
  transitions!: u32;
  /** Does not depend on the order of the states. */
  fingerprint!: u32;
}

class State {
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

export function sweepLink(sweep: Sweep): void {
  memory.fill(sweep.hashTable, 0, 4 << sweep.hashBits);
  const known = sweep.afterCount;
  sweep.afterCount = 0;
  for (let index: u32 = 0; index < known; index++) numberOf(sweep, v128.load(sweep.after + 16 * index));
  for (let index: u32 = 0; index < sweep.beforeCount; index++) expand(sweep, index);
  groupMoves(sweep);
}

function expand(sweep: Sweep, index: u32): void {
  const state = v128.load(sweep.before + 16 * index);
  const first = sweep.first;
  const second = sweep.second;
  // Once the connected part is complete, a new node cannot be a member, which is role 0.
  const lowestRole: u32 = i8x16.extract_lane_u(state, FLAG_SEAT as u8) === COMPLETE ? 1 : 0;
  for (let a = first.arrives ? lowestRole : 0; a < (first.arrives ? first.roles : 1); a++) {
    for (let b = second.arrives ? lowestRole : 0; b < (second.arrives ? second.roles : 1); b++) {
      let seated = state;
      if (first.arrives) seated = State.seated(seated, first.seat, a);
      if (second.arrives) seated = State.seated(seated, second.seat, b);
      const labelA = State.at(seated, first.seat);
      const labelB = State.at(seated, second.seat);
      if (labelA >= OUTSIDE || labelB >= OUTSIDE) {
        record(sweep, seated, index, 1 + roleOf(labelA) * second.roles + roleOf(labelB));
      } else if (labelA === labelB) {
        record(sweep, seated, index, 0);
      } else {
        record(sweep, seated, index, 1);
        const joined = State.rename(seated, max(labelA, labelB), min(labelA, labelB));
        record(sweep, joined, index, 1 + first.roles * second.roles);
      }
    }
  }
}

function roleOf(label: u8): u32 {
  return label < OUTSIDE ? 0 : label - OUTSIDE;
}

function record(sweep: Sweep, reached: v128, before: u32, entry: u32): void {
  const first = sweep.first;
  const second = sweep.second;
  let state = reached;
  if (first.leaves) {
    if (State.strands(state, first.seat)) return;
    state = State.vacate(state, first.seat);
  }
  if (second.leaves) {
    if (State.strands(state, second.seat)) return;
    state = State.vacate(state, second.seat);
  }
  if (sweep.swapsSeats) {
    state = State.move(state, first.leaves ? second.seat : first.seat, first.leaves ? first.seat : second.seat);
  }
  const move = sweep.moves + 12 * sweep.moveCount++;
  store<u32>(move, numberOf(sweep, state));
  store<u32>(move, before, 4);
  store<u32>(move, entry, 8);
}

/** Looks the state up by linear probing, and adds it if it is new. The table holds numbers plus one. */
function numberOf(sweep: Sweep, state: v128): u32 {
  const hash = State.hash(state);
  const mask = (1 << sweep.hashBits) - 1;
  let probe = hash >> (32 - sweep.hashBits);
  for (let found = load<u32>(sweep.hashTable + 4 * probe); found; found = load<u32>(sweep.hashTable + 4 * probe)) {
    if (!v128.any_true(v128.xor(state, v128.load(sweep.after + 16 * (found - 1))))) return found - 1;
    probe = (probe + 1) & mask;
  }
  v128.store(sweep.after + 16 * sweep.afterCount++, state);
  store<u32>(sweep.hashTable + 4 * probe, sweep.afterCount);
  sweep.fingerprint += hash;
  return sweep.afterCount - 1;
}

/** A counting sort by the state after. The hash table, no longer needed, holds where each row goes on. */
function groupMoves(sweep: Sweep): void {
  const rows = sweep.transitions;
  const cursors = sweep.hashTable;
  const movesEnd = sweep.moves + 12 * sweep.moveCount;
  memory.fill(rows, 0, 4 * sweep.afterCount);
  for (let move = sweep.moves; move < movesEnd; move += 12) {
    const row = rows + 4 * load<u32>(move);
    store<u32>(row, load<u32>(row) + 256);
  }
  let next = rows + 4 * sweep.afterCount;
  for (let row: u32 = 0; row < sweep.afterCount; row++) {
    store<u32>(cursors + 4 * row, next);
    next += 8 * (load<u32>(rows + 4 * row) >> 8);
  }
  for (let move = sweep.moves; move < movesEnd; move += 12) {
    const cursor = cursors + 4 * load<u32>(move);
    store<u64>(load<u32>(cursor), load<u64>(move, 4));
    store<u32>(cursor, load<u32>(cursor) + 8);
  }
}
