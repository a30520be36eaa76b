/**
 * nerdamer finds the structure of a formula. It rounds long decimals, misreads 2*-r^2 and takes seconds to expand a
 * few dozen terms, so it sees only placeholders and binary operators, and its tree is checked before it is used.
 */
import type { Lexeme } from "./lexemes.ts";

export interface Tree {
  /** An operand, or the operator between `left` and `right`. */
  lexeme: Lexeme;
  left?: Tree;
  right?: Tree;
}

export interface NerdamerNode {
  value: string;
  left?: NerdamerNode;
  right?: NerdamerNode;
}

const PRECEDENCE: Record<string, number> = { "+": 0, "-": 0, "*": 1, "/": 1, "^": 2 };
const LEVELS = 3;

export async function treeOf(sequence: Lexeme[]): Promise<Tree> {
  const { default: nerdamer } = await import("nerdamer");
  const text = sequence.map((lexeme, index) => (isOperand(lexeme) ? `x${index}` : lexeme.text)).join("");
  return verifiedTree((nerdamer as unknown as { tree(text: string): NerdamerNode }).tree(text), sequence);
}

function isOperand({ kind }: Lexeme): boolean {
  return kind === "number" || kind === "name";
}

/** Only one tree reads back as the sequence and has no operator above one that binds less tightly. */
export function verifiedTree(root: NerdamerNode, sequence: Lexeme[]): Tree {
  let depth = 0;
  const expected = sequence.flatMap((lexeme, index) => {
    if (lexeme.kind === "open" || lexeme.kind === "close") depth += lexeme.kind === "open" ? 1 : -1;
    if (isOperand(lexeme)) return [{ lexeme, value: `x${index}`, binding: Number.POSITIVE_INFINITY }];
    return lexeme.kind === "operator"
      ? [{ lexeme, value: lexeme.text, binding: LEVELS * depth + PRECEDENCE[lexeme.text] }]
      : [];
  });
  const verify = (holds: boolean): void => {
    if (!holds) throw new Error("nerdamer misread the formula");
  };
  const visited = new Map<NerdamerNode | undefined, { tree: Tree; binding: number }>();
  for (const node of inOrder(root)) {
    const { lexeme, value, binding } = expected[visited.size] ?? {};
    verify(node.value === value && [node.left, node.right].every((child) => !child === isOperand(lexeme)));
    visited.set(node, { tree: { lexeme }, binding });
  }
  verify(visited.size === expected.length);
  for (const [node, { tree, binding }] of visited) {
    const [left, right] = [visited.get(node?.left), visited.get(node?.right)];
    if (!left || !right) continue;
    // Powers group from the right, and all else from the left.
    const [same, tighter] = tree.lexeme.text === "^" ? [right, left] : [left, right];
    verify(same.binding >= binding && tighter.binding > binding);
    Object.assign(tree, { left: left.tree, right: right.tree });
  }
  return visited.get(root)?.tree as Tree;
}

/** Without recursion, since a sum is as deep as it is long. */
function* inOrder(root: NerdamerNode): Generator<NerdamerNode> {
  const pending: NerdamerNode[] = [];
  for (let node: NerdamerNode | undefined = root; node || pending.length > 0; node = node.right) {
    for (; node; node = node.left) pending.push(node);
    node = pending.pop() as NerdamerNode;
    yield node;
  }
}
