import type { Command } from "commander";
import type { DigitOptions } from "../../analysis/certain.ts";
import type { OutputFlags } from "./output.ts";

export type DigitFlags = OutputFlags & DigitOptions;

/** Goes right after the output options. */
export function addDigitOptions(command: Command): void {
  command.option("--significant", "count significant digits in JSON too, as the other formats do");
}

/** A reader is better served by 3.1e-25 than by a row of zeros; JSON keeps fixed places unless asked. */
export function digitsOf({ digits, significant, format }: DigitFlags): DigitOptions {
  return { digits, significant: significant || format !== "json" };
}
