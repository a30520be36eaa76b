/** Times whole processes. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Measurement {
  seconds: number;
  /** Of the largest process. Unknown without GNU time. */
  bytes?: number;
  stdout: string;
  stderr: string;
}

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = existsSync(GNU_TIME) && spawnSync(GNU_TIME, ["--version"]).status === 0;
/** A command is run again while it has taken less than this in all. */
const ENOUGH_SECONDS = 10;

export function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** The median of up to `runs` runs of a shell command. */
export function measure(command: string, runs: number, folder: string): Measurement {
  const results: Measurement[] = [];
  for (let total = 0; results.length < runs && total < ENOUGH_SECONDS; total += results[results.length - 1].seconds) {
    results.push(measureOnce(command, join(folder, "peak")));
  }
  return results.sort((a, b) => a.seconds - b.seconds)[results.length >> 1];
}

function measureOnce(command: string, peakFile: string): Measurement {
  const [program, ...words] = [...(hasGnuTime ? [GNU_TIME, "-f", "%M", "-o", peakFile] : []), "sh", "-c", command];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, { encoding: "utf8", maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command} ended with status ${status}: ${stderr}`);
  return { seconds, bytes: hasGnuTime ? 1024 * Number(readFileSync(peakFile, "utf8")) : undefined, stdout, stderr };
}
