/** Other ways to write a network, whose rows would pass for links between oddly named nodes. */
import { type Input, lineError } from "./input.ts";
import type { Row } from "./rows.ts";

const NOTATIONS: [fits: (cells: string[]) => boolean, advice: string][] = [
  [
    ([link, value = ""]) => /^[^-–—]+[-–—]+[^-–—]+$/.test(link) && /^(0?[.,]\d+|1([.,]0*)?|[\d.,]+%)$/.test(value),
    'links such as "a-b 0.9"; write the two ends apart, as in "a b 0.9"',
  ],
  [([node]) => node.endsWith(":"), 'lists of neighbours, such as "a: b c"; write one link a line, as in "a b"'],
  [
    (cells) => /^[([{][^)\]}]*$/.test(cells[0]) && /[)\]}]$/.test(cells[cells.length - 1]),
    'pairs in brackets, such as "(a, b)"; write them without the brackets',
  ],
];

export function refuseOtherNotations(rows: Row[], input: Input): void {
  const advice = NOTATIONS.find(([fits]) => rows.every(({ cells }) => fits(cells)))?.[1];
  if (!advice || rows.length === 0) return;
  const cause = `the rows look like ${advice}, or give --columns from=1,to=2 if those are the nodes' names`;
  throw lineError(input, rows[0].line, cause);
}
