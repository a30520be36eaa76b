/** Finds the transitions of a sweep over one or two links. plan/frontier.ts lays out the data. */
import { OUTSIDE, State } from "./state";
import { Term } from "./term";

@unmanaged
class Link {
  firstSeat!: u32;
  firstRoles!: u32;
  firstArrives!: u32;
  firstLeaves!: u32;
  secondSeat!: u32;
  secondRoles!: u32;
  secondArrives!: u32;
  secondLeaves!: u32;
  /** Whether a node that arrives takes over the seat of one that leaves. */
  swapsSeats!: u32;
  /** The link that is crossed in the same step, or 0. */
  next!: u32;
}

@unmanaged
class Sweep {
  /** May start with states whose numbers are to be kept. Passes the room if they did not all fit. */
  afterCount!: u32;
  /** Passes the room if they did not all fit. */
  moveCount!: u32;
  /** Does not depend on the order of the states. */
  fingerprint!: u32;
  link!: u32;
  before!: u32;
  beforeCount!: u32;
  after!: u32;
  stateRoom!: u32;
  hashTable!: u32;
  hashBits!: u32;
  /** Pairs: the state after, and a term of one word for the state before and the entry of the links' table. */
  moves!: u32;
  moveRoom!: u32;
  /** The states after the latest moves, which wait to be numbered. */
  batch!: u32;
  leftBits!: u32;
}

const BATCH_SIZE: u32 = 128;

export function findMoves(sweep: Sweep): void {
  memory.fill(sweep.hashTable, 0, 4 << sweep.hashBits);
  const known = sweep.afterCount;
  sweep.afterCount = 0;
  for (let index: u32 = 0; index < known; index++) numberOf(sweep, v128.load(sweep.after + 16 * index));
  for (let index: u32 = 0; index < sweep.beforeCount; index++) {
    cross(sweep, changetype<Link>(sweep.link), v128.load(sweep.before + 16 * index), index, 0);
  }
  numberBatch(sweep, sweep.moveCount % BATCH_SIZE);
}

/** The entries of a link's table: members of one colour, then each pair of roles, then members that it joins. */
function cross(sweep: Sweep, link: Link, state: v128, before: u32, entrySoFar: u32): void {
  const pairs = link.firstRoles * link.secondRoles;
  const entry = entrySoFar * (pairs + 2);
  // Once the connected part is complete, a new node cannot be a member, which is role 0.
  const lowestRole: u32 = State.isComplete(state) ? 1 : 0;
  for (let a = link.firstArrives ? lowestRole : 0; a < (link.firstArrives ? link.firstRoles : 1); a++) {
    for (let b = link.secondArrives ? lowestRole : 0; b < (link.secondArrives ? link.secondRoles : 1); b++) {
      let seated = state;
      if (link.firstArrives) seated = State.seated(seated, link.firstSeat, a);
      if (link.secondArrives) seated = State.seated(seated, link.secondSeat, b);
      const first = State.at(seated, link.firstSeat);
      const second = State.at(seated, link.secondSeat);
      if (first >= OUTSIDE || second >= OUTSIDE) {
        settle(sweep, link, seated, before, entry + 1 + State.roleOf(first) * link.secondRoles + State.roleOf(second));
      } else if (first === second) {
        settle(sweep, link, seated, before, entry);
      } else {
        settle(sweep, link, seated, before, entry + 1);
        settle(sweep, link, State.rename(seated, max(first, second), min(first, second)), before, entry + 1 + pairs);
      }
    }
  }
}

function settle(sweep: Sweep, link: Link, crossed: v128, before: u32, entry: u32): void {
  let state = crossed;
  if (link.firstLeaves) {
    if (State.strands(state, link.firstSeat)) return;
    state = State.vacate(state, link.firstSeat);
    if (link.swapsSeats) state = State.move(state, link.secondSeat, link.firstSeat);
  }
  if (link.secondLeaves) {
    if (State.strands(state, link.secondSeat)) return;
    state = State.vacate(state, link.secondSeat);
    if (link.swapsSeats) state = State.move(state, link.firstSeat, link.secondSeat);
  }
  if (link.next) {
    cross(sweep, changetype<Link>(link.next), state, before, entry);
    return;
  }
  const index = sweep.moveCount++;
  if (index >= sweep.moveRoom) return;
  Term.put(sweep.moves + 8 * index + 4, before, entry, sweep.leftBits);
  v128.store(sweep.batch + 16 * (index % BATCH_SIZE), state);
  if (sweep.moveCount % BATCH_SIZE === 0) numberBatch(sweep, BATCH_SIZE);
}

/** A first loop with no branches reads what the look-ups will need, so that their cache misses overlap. */
function numberBatch(sweep: Sweep, size: u32): void {
  if (sweep.moveCount > sweep.moveRoom) return;
  const first = sweep.moves + 8 * (sweep.moveCount - size);
  for (let index: u32 = 0; index < size; index++) {
    const probe = State.hash(v128.load(sweep.batch + 16 * index)) >> (32 - sweep.hashBits);
    store<u32>(first + 8 * index, load<u32>(sweep.after + 16 * load<u32>(sweep.hashTable + 4 * probe) - 16));
  }
  for (let index: u32 = 0; index < size && sweep.afterCount <= sweep.stateRoom; index++) {
    store<u32>(first + 8 * index, numberOf(sweep, v128.load(sweep.batch + 16 * index)));
  }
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

@unmanaged
class Grouping {
  moves!: u32;
  moveCount!: u32;
  rows!: u32;
  rowCount!: u32;
}

/**
 * A counting sort of the moves into transitions. States keep the order in which they were found, which keeps the
 * entries that a row reads close together: sorting rows by length made the hot loop twice as slow on grid:12x12.
 */
export function groupMoves(grouping: Grouping, _task: u32, cursors: usize): void {
  const rows = grouping.rows;
  const movesEnd = grouping.moves + 8 * grouping.moveCount;
  memory.fill(rows, 0, 4 * grouping.rowCount);
  for (let move = grouping.moves; move < movesEnd; move += 8) advance(rows + 4 * load<u32>(move), 256);
  let term = rows + 4 * grouping.rowCount;
  for (let row: u32 = 0; row < grouping.rowCount; row++) {
    store<u32>(cursors + 4 * row, term);
    term += 4 * (load<u32>(rows + 4 * row) >> 8);
  }
  for (let move = grouping.moves; move < movesEnd; move += 8) {
    store<u32>(advance(cursors + 4 * load<u32>(move), 4), load<u32>(move, 4));
  }
}

/** Adds to a counter, and returns what it held. */
function advance(counter: usize, amount: u32): u32 {
  const held = load<u32>(counter);
  store<u32>(counter, held + amount);
  return held;
}
