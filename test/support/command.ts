import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");
export const BIN = join(ROOT, "dist/relpoly.js");

/** An empty folder that goes away with the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "relpoly-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command with an empty cache of its own. Options go to `spawnSync`: `input`, `cwd`, `env`. */
export function relpoly(args, options = {}) {
  const cache = mkdtempSync(join(tmpdir(), "relpoly-cache-"));
  const env = { ...process.env, RELPOLY_CACHE: cache, ...options.env };
  const result = spawnSync(process.execPath, [BIN, ...args], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1 << 29,
    ...options,
    env,
  });
  rmSync(cache, { recursive: true, force: true });
  return result;
}

/** The results of a command that must succeed. */
export function relpolyJson(args, options = {}) {
  const { status, stdout, stderr } = relpoly([...args, "--format", "json"], options);
  if (status !== 0) throw new Error(`relpoly ${args.join(" ")} exited with ${status}: ${stderr}`);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** A path in the reference data that the interop tests read. */
export function referencePath(path) {
  const full = resolve(process.env.RELPOLY_REFERENCE ?? join(ROOT, "../shared"), path);
  if (!existsSync(full)) throw new Error(`${full} is missing; RELPOLY_REFERENCE names the folder of reference data`);
  return full;
}
