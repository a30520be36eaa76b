/** From a file's content to networks. Each reader is loaded only when its format turns up. */
import { InputError } from "../errors.ts";
import type { Network } from "../network/network.ts";
import { chooseDelimiter, delimitedRows } from "./delimited.ts";
import { detectFormat, isWorkbook, refuseImpostors } from "./detect.ts";
import { decodeText } from "./encoding.ts";
import { checkFileSize, type Input, type Reader } from "./input.ts";
import type { Row } from "./rows.ts";
import { wordRows } from "./words.ts";

export async function readNetworks(content: string | Uint8Array, options: Partial<Input> = {}): Promise<Network[]> {
  const stem = options.fileName?.replace(/^.*[/\\]/, "").replace(/(?<=.)\.[^.]*$/, "");
  const input: Input = { stem, ...options, origin: options.origin ?? options.fileName ?? "the input" };
  checkFileSize(input.origin, content.length);
  if (isWorkbook(content, input)) throw new InputError(`${input.origin}: not text`);
  const text = decodeText(content, input);
  refuseImpostors(text, input);
  const format = input.from ?? detectFormat(text, input) ?? "edges";
  const { read }: { read: Reader } = await import(`./formats/${format === "sparse6" ? "graph6" : format}.ts`);
  return read(text, input);
}

/** The rows of any table in any encoding: CSV, TSV, or words between spaces. A header is a row like the others. */
export async function readRows(content: string | Uint8Array, input: Input): Promise<Row[]> {
  const text = decodeText(content, input);
  refuseImpostors(text, input);
  const delimiter = chooseDelimiter(text, input);
  return delimiter ? delimitedRows(text, delimiter, input) : wordRows(text, input);
}
