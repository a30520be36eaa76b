/** Lists the transitions of a join by going through the colourings of its scope. plan/colourings.ts lays out the data. */
import { Term } from "./term";

/** Follows a colouring of the joined scope as it grows, and finds its index in a table over some of those nodes. */
@unmanaged
class Operand {
  /** A bit for each place that the table holds. */
  places!: u32;
  /** For each place. A folded table lacks the last role, which it counts as a colour. */
  otherRoles!: u32;
  /** For each place, a row that says by colours in use how many ways the table's later places can go. */
  ways!: u32;
  waysStride!: u32;
  /** For each place: what those before it add to the index, the colours that they use, and its own colour. */
  trail!: u32;
}

@unmanaged
class Join {
  last!: u32;
  sumsOut!: u32;
  /** 1 if the result is folded, and otherwise 0. */
  colours!: u32;
  otherRoles!: u32;
  /** For each colour, and then for each role counted from the last, a bit for each place that has it. */
  placesOfChoice!: u32;
  left!: u32;
  right!: u32;
  row!: u32;
  term!: u32;
  leftBits!: u32;
}

export function listJoin(join: Join): void {
  visit(join, 0, 0);
}

function visit(join: Join, place: u32, used: u32): void {
  const summed = join.sumsOut !== 0 && place === join.last;
  const start = join.term;
  // A sum starts with the new colour, which counts colours − used times; the root, alone in its scope, counts it once.
  if (summed && (used !== join.colours || place === 0)) choose(join, place, used, 0, used);
  const end = summed ? used : used + 1;
  for (let colour: u32 = 0; colour < end; colour++) choose(join, place, colour, 0, used);
  for (let role: u32 = 1; role <= load<u32>(join.otherRoles + 4 * place); role++) choose(join, place, used, role, used);
  if (summed) endRow(join, (join.term - start) / Term.bytes(join.leftBits), max(used, join.colours) - join.colours);
}

function choose(join: Join, place: u32, colour: u32, role: u32, used: u32): void {
  const choice = role === 0 ? colour : join.last + 1 + load<u32>(join.otherRoles + 4 * place) - role;
  const holders = join.placesOfChoice + 4 * choice;
  const peers = load<u32>(holders);
  const left = follow(changetype<Operand>(join.left), place, peers, role);
  const right = follow(changetype<Operand>(join.right), place, peers, role);
  if (place < join.last) {
    store<u32>(holders, peers | (1 << place));
    visit(join, place + 1, role === 0 && colour === used ? used + 1 : used);
    store<u32>(holders, peers);
    return;
  }
  Term.put(join.term, left, right, join.leftBits);
  join.term += Term.bytes(join.leftBits);
  if (!join.sumsOut) endRow(join, 1, 0);
}

function endRow(join: Join, terms: u32, negative: u32): void {
  store<u32>(join.row, (terms << 8) | negative);
  join.row += 4;
}

/** The node at `place` takes another role, or else the colour of the `peers`. Returns the index so far. */
function follow(operand: Operand, place: u32, peers: u32, role: u32): u32 {
  const here = operand.trail + 12 * place;
  let index = load<u32>(here);
  let used = load<u32>(here, 4);
  if (operand.places & (1 << place)) {
    const ways = operand.ways + 4 * (operand.waysStride * place + used);
    const held = peers & operand.places;
    if (role > 0 && role <= load<u32>(operand.otherRoles + 4 * place)) {
      index += (used + role - 1) * load<u32>(ways) + load<u32>(ways, 4);
    } else {
      const colour = held ? load<u32>(operand.trail + 12 * ctz(held), 8) : used++;
      store<u32>(here, colour, 8);
      index += colour * load<u32>(ways);
    }
  }
  store<u32>(here, index, 12);
  store<u32>(here, used, 16);
  return index;
}
