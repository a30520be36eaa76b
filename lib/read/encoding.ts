/** From bytes to text, in the one place that does it. */
import { InputError } from "../errors.ts";
import { type Input, tell } from "./input.ts";

const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

export function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}

/** Text with `\n` for every line end, and without byte-order marks (joined files have several) or a DOS end mark. */
export function decodeText(content: string | Uint8Array, input: Input): string {
  const text = typeof content === "string" ? content : decodeBytes(content, input);
  if (text.includes("\0")) {
    throw new InputError(`${input.origin}: this is not a text file; if it is, name its encoding with --encoding`);
  }
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replaceAll("\ufeff", "").replace(/\r\r?\n|\r/g, "\n");
}

function decodeBytes(bytes: Uint8Array, input: Input): string {
  const known = MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0] ?? input.encoding ?? wideEncoding(bytes);
  if (known) return decodeAs(bytes, known, input) ?? notIn(known, input);
  const unicode = decodeAs(bytes, "utf-8", input);
  if (unicode !== undefined) return unicode;
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  const encoding = declared ?? guessCodePage(bytes);
  if (!declared && !bytes.includes(0)) {
    tell(input, `not UTF-8, so read as ${encoding}; if names look wrong, give --encoding`);
  }
  return decodeAs(bytes, encoding, input) ?? notIn(encoding, input);
}

function notIn(encoding: string, { origin }: Input): never {
  throw new InputError(`${origin}: the file is damaged, or it is not in ${encoding}`);
}

function decodeAs(bytes: Uint8Array, encoding: string, { origin }: Input): string | undefined {
  if (/^utf-32[lb]e$/i.test(encoding)) return decodeUtf32(bytes, /le$/i.test(encoding));
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses € and Š.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (!(error instanceof RangeError)) return undefined;
    throw new InputError(`${origin}: "${encoding}" is not a known encoding; try utf-8, windows-1251 or windows-1252`);
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = view.getUint32(offset, littleEndian);
    if (code > 0x10ffff) return undefined;
    text += String.fromCodePoint(code);
  }
  return text;
}

/** UTF-16 without a mark: spaces, digits and line ends leave zeros in every other byte. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(sample.length / 50, 10 * Math.min(even, odd), 2)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/**
 * Accented letters stand next to plain Latin ones, and Cyrillic letters do not. A wrong guess changes how names look,
 * never which nodes are the same, since both pages give each byte its own character.
 */
function guessCodePage(bytes: Uint8Array): string {
  const isLatin = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
  let cyrillic = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] >= 0xc0) cyrillic += isLatin(bytes[index - 1]) || isLatin(bytes[index + 1]) ? -1 : 1;
  }
  return cyrillic > 0 ? "windows-1251" : "windows-1252";
}
