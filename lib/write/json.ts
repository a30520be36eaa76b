/** One line of JSON, with every `bigint` as a string. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value, (_, item) => (typeof item === "bigint" ? String(item) : item))}\n`;
}
