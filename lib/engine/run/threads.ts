import { checkpoint, type JobOptions } from "../../job.ts";
import { type RunTask, withPool } from "../../pool.ts";
import { type Arena, kernelModule } from "./arena.ts";
import { type Assignment, claimNext, type Round } from "./claim.ts";

/** Runs the rounds in turn, with one thread for each workspace. This thread is one of them. */
export async function runRounds(arena: Arena, rounds: Round[], workspaces: number[], job: JobOptions): Promise<void> {
  const { memory, kernel } = arena;
  const total = rounds.reduce((sum, round) => sum + round.count, 0);
  const runAll = async (onWorker?: RunTask): Promise<void> => {
    let done = 0;
    for (const round of rounds) {
      const counter = arena.store([0]);
      const helping = round.count > 1 ? workspaces.slice(1) : [];
      const helpers = Promise.all(
        helping.map((workspace) =>
          onWorker?.({ ...round, module: kernelModule(), memory, counter, workspace } satisfies Assignment),
        ),
      );
      let failed = false;
      helpers.catch(() => {
        failed = true;
      });
      for (let index = claimNext(memory, counter); index < round.count && !failed; index = claimNext(memory, counter)) {
        await checkpoint(job, "counting", (done + index) / total);
        kernel[round.task](round.description, index, workspaces[0]);
      }
      await helpers;
      done += round.count;
    }
  };
  await (workspaces.length > 1 ? withPool("kernel", workspaces.length - 1, job, runAll) : runAll());
}
