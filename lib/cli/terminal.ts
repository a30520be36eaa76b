/** Standard error: notices, and a progress bar that keeps out of their way. */
import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import type { Progress } from "../job.ts";

/** A quick job shows no bar at all. */
const QUIET_MILLISECONDS = 500;
const STEPS = 1000;
let bar: SingleBar | undefined;

export function showProgress({ stage, fraction }: Progress): void {
  if (!process.stderr.isTTY || performance.now() < QUIET_MILLISECONDS) return;
  if (!bar) {
    const { SingleBar }: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
    bar = new SingleBar({ format: "{bar} {percentage}%  {stage}", barsize: 30, clearOnComplete: true, linewrap: true });
    bar.start(STEPS, 0, { stage });
  }
  bar.update(Math.floor(fraction * STEPS), { stage });
}

export function clearProgress(): void {
  bar?.stop();
  bar = undefined;
}

export function notice(message: string): void {
  clearProgress();
  // Messages quote users' text, which must not steer the terminal.
  process.stderr.write(`relpoly: ${message.replace(/(?!\n)\p{Cc}/gu, "\ufffd")}\n`);
}
