/** Names that a person would take for one and the same node. */

const CYRILLIC = "авекмнорстухі";
const LATIN = "abekmhopctyxi";

function likeness(name: string): string {
  if (/^[a-z1-9][a-z\d]*$/.test(name)) return name;
  const folded = name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, "")
    .replace(/[авекмнорстухі]/g, (letter) => LATIN[CYRILLIC.indexOf(letter)]);
  return /^0*(0|[1-9]\d*)(?:\.0+)?$/.exec(folded)?.[1] ?? folded;
}

/** Pairs that differ only in case, spaces, zeros around a whole number, or Cyrillic letters that look Latin. */
export function similarNames(names: Iterable<string>): [string, string][] {
  const first = new Map<string, string>();
  const pairs: [string, string][] = [];
  for (const name of names) {
    const key = likeness(name);
    const earlier = first.get(key);
    if (earlier === undefined) first.set(key, name);
    else pairs.push([earlier, name]);
  }
  return pairs;
}
