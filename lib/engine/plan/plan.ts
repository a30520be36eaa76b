/** From a piece to the cheaper of its two plans: elimination along a tree, or a sweep along a path. */
import { checkpoint, type JobOptions } from "../../job.ts";
import { better, type Cost, type LaneCost, laneCostOf, type Workload } from "../cost.ts";
import type { Piece } from "../reduce.ts";
import { Arena } from "../run/arena.ts";
import { Elimination } from "./elimination.ts";
import { Inputs, type Model } from "./inputs.ts";
import { layOut, measure, type Program } from "./program.ts";
import { Search } from "./search.ts";
import { planSweep } from "./sweep.ts";
import type { Table } from "./table.ts";

export interface Plan extends Program {
  inputs: Inputs;
  cost: LaneCost;
}

export interface Request {
  piece: Piece;
  model: Model;
  workload: Workload;
  /** The cost of another method: if that is better, no plan is made. */
  rival?: Cost;
  /** Only the cost is wanted. */
  predictOnly?: boolean;
}

/** A prediction follows a sweep until it has seen this many terms, which shows how its states grow. */
const TERMS_TO_PREDICT = 2e6;

/** The cost of the best method, with the plan if one was wanted and can be run. Transitions go into the arena. */
export async function planPiece(request: Request, arena: Arena, job: JobOptions): Promise<{ cost: Cost; plan?: Plan }> {
  const { piece, workload, rival } = request;
  const search = new Search(piece, workload, job);
  const { peeled } = search.core;
  const withRival = (cost: Cost): Cost => (rival ? better(rival, cost) : cost);
  const withSearch = <T extends Cost>(cost: T): T => ({
    ...cost,
    seconds: cost.seconds + search.seconds.tree + search.seconds.path,
  });
  const finish = (result: Table, inputs: Inputs, width: number, sweepBytes = 0): { cost: Cost; plan?: Plan } => {
    const program = layOut(result, inputs.list.length, workload.derivatives !== undefined);
    const size = measure(program, Math.max(width, Math.min(2, piece.nodeCount - 1)));
    const cost = withSearch(laneCostOf({ ...size, planBytes: Math.max(size.planBytes, sweepBytes) }, workload, job));
    return { cost, plan: cost.feasible ? { ...program, inputs, cost } : undefined };
  };

  await search.improve(rival);
  const other = withRival(search.treeCost);
  if (search.pathCost.feasible && better(other, search.pathCost) !== other) {
    const { order, crossings } = search.pathOrder();
    const inputs = new Inputs(piece, request.model);
    const elimination = new Elimination(piece, inputs, [...peeled, ...order]);
    elimination.sumOut(peeled);
    const swept = await Arena.use(async (scratch) => {
      const steps = planSweep({ piece, elimination, crossings, expectedStates: search.expectedStates }, arena, scratch);
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return finish(step.value.result, inputs, search.pathCost.width, step.value.planBytes);
        const { size, fraction } = step.value;
        const cost = search.costOf(size);
        if (!cost.feasible || better(other, cost) === other) return { cost, givenUp: true };
        if (request.predictOnly && fraction * size.terms > TERMS_TO_PREDICT) return { cost: withSearch(cost) };
        await checkpoint(job, "planning", fraction);
      }
    });
    if (swept.cost.feasible && !("givenUp" in swept)) return swept;
    arena.clear();
    search.dropPaths(swept.cost);
    await search.improve(rival);
  }

  const best = withRival(better(search.treeCost, search.pathCost));
  if (best === rival || !best.feasible) return { cost: best };
  const inputs = new Inputs(piece, request.model);
  const order = [...peeled, ...search.treeOrder()];
  return finish(new Elimination(piece, inputs, order).sumOut(order), inputs, best.width);
}
