import type { Style } from "../document.ts";
import type { Figure } from "./figure.ts";

export interface FigureStyle extends Style {
  /** For a table cell: about 30 mm wide, with few labels and no legend. Otherwise about 120 mm. */
  small?: boolean;
}

/** A picture and its size on paper, in points. */
export interface Rendered<Content> {
  content: Content;
  width: number;
  height: number;
}

/** One `<svg>` element that refers to nothing outside itself. */
export declare function figureSvg(figure: Figure, style: FigureStyle): Promise<Rendered<string>>;

/** One `tikzpicture`, which needs the packages tikz and pgfplots. */
export declare function figureTikz(figure: Figure, style: FigureStyle): Promise<Rendered<string>>;

export declare function figurePng(figure: Figure, style: FigureStyle): Promise<Rendered<Uint8Array>>;
