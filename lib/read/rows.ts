/** One line of a table, sheet or edge list. */
export interface Row {
  /** Its number in the file, from 1. */
  line: number;
  cells: string[];
  /** An edge list's `key=value` words. */
  settings?: [key: string, value: string][];
  /** The dictionary after a link in NetworkX's edge lists. */
  attributes?: [key: string, value: string][];
  /** Written with an arrow. */
  directed?: boolean;
  hasQuotes?: boolean;
}
