import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BIN, ROOT, relpoly, scratch } from "../support/command.ts";
import { startSlurm } from "../support/slurm.ts";

let slurm: Awaited<ReturnType<typeof startSlurm>>;
beforeAll(async () => {
  slurm = await startSlurm();
});
afterAll(() => slurm?.stop());

function submit(cwd, tasks, args, env = {}) {
  const script = join(ROOT, "scripts/search.sbatch");
  return slurm.run("sbatch", ["--parsable", `--array=${tasks}`, script, ...args], {
    cwd,
    env: { RELPOLY: BIN, ...env },
  });
}

function printed(args, options) {
  const { status, stdout, stderr } = relpoly(args, options);
  expect(status, stderr).toBe(0);
  return stdout;
}

test("a job array with one task killed and resubmitted merges to the bytes of the unsharded search", async () => {
  const cwd = scratch();
  // Task 2 stalls halfway through its graphs, so that the kill is sure to find it at work.
  const stalling = `#!/bin/sh
[ "$SLURM_ARRAY_TASK_ID" = 2 ] || exec nauty-geng "$@"
nauty-geng "$@" 2>&1 | head -n 1000; touch stalled; exec sleep 600`;
  writeFileSync(join(cwd, "stalling-geng"), stalling, { mode: 0o755 });
  const args = ["3", "shards", "--geng", "-c 8", "--top", "3"];
  const job = submit(cwd, "1-3", args, { GENG: join(cwd, "stalling-geng") });
  await slurm.waitFor("task 2 to get going", () => existsSync(join(cwd, "stalled")));
  slurm.run("scancel", [`${job}_2`]);
  await slurm.untilIdle();

  const early = relpoly(["merge", "shards"], { cwd });
  expect([early.status, early.stdout, early.stderr]).toEqual([2, "", "relpoly: shard 2/3 is missing\n"]);

  const finished = join(cwd, "shards/1-of-3.json");
  const { ino } = statSync(finished);
  const again = submit(cwd, "1-2", args);
  await slurm.untilIdle();
  expect(readFileSync(join(cwd, `relpoly-search-${again}_1.log`), "utf8")).toMatch(/1\/3 is already finished/);
  expect(statSync(finished).ino).toBe(ino);

  const input = execFileSync("nauty-geng", ["-cq", "8"]);
  for (const format of ["json", "text"]) {
    expect(printed(["merge", "shards", "--format", format], { cwd })).toBe(
      printed(["search", "-", "--top", "3", "--format", format], { input }),
    );
  }
});

test("a job array runs the built-in generator", async () => {
  const cwd = scratch();
  const flags = ["--nodes", "7", "--planar"];
  submit(cwd, "0-1", ["2", "shards", ...flags]);
  await slurm.untilIdle();
  expect(readdirSync(join(cwd, "shards"))).toEqual(["0-of-2.json", "1-of-2.json"]);
  expect(printed(["merge", "shards"], { cwd })).toBe(printed(["search", ...flags]));
});
