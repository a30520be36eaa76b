/** Walks an XML text. Only XML's five own entities and character codes are expanded, and nothing is ever fetched. */
import { SaxesParser } from "saxes";
import { breathe, checkNesting, type Input, lineError } from "./input.ts";

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  line: number;
  parent?: XmlElement;
  /** What stands directly inside it; whole once it is closed. */
  text: string;
}

export interface XmlVisitor {
  open?(element: XmlElement): void;
  close?(element: XmlElement): void;
}

const PIECE_LENGTH = 1 << 18;

export async function walkXml(text: string, input: Input, visitor: XmlVisitor): Promise<void> {
  const parser = new SaxesParser();
  let current: XmlElement | undefined;
  let depth = 0;
  const addText = (piece: string): void => {
    if (current) current.text += piece;
  };
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 100);
    const why = cause === "undefined entity" ? "; entities that a file defines are never expanded" : "";
    throw lineError(input, parser.line, `this is not well-formed XML (${cause})${why}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    checkNesting(input, ++depth);
    current = { name: name.slice(name.indexOf(":") + 1), attributes, line: parser.line, parent: current, text: "" };
    visitor.open?.(current);
  });
  parser.on("closetag", () => {
    if (current) visitor.close?.(current);
    current = current?.parent;
    depth--;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  // XML allows nothing before its declaration, but files often have an empty line there.
  const body = text.replace(/^(\s*)<\?xml\s[^>]*>/, "$1");
  for (let at = 0; at < body.length; at += PIECE_LENGTH) {
    parser.write(body.slice(at, at + PIECE_LENGTH));
    await breathe();
  }
  parser.close();
}
