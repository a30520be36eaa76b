/** From a piece to the cheaper of its two plans: elimination along a tree, or a sweep along a path. */
import { checkpoint, type JobOptions } from "../../job.ts";
import { better, type Cost, type LaneCost, laneCostOf, type Size, type Workload } from "../cost.ts";
import type { Piece } from "../reduce.ts";
import type { Arena } from "../run/arena.ts";
import { Elimination } from "./elimination.ts";
import { Inputs, type Model } from "./inputs.ts";
import { layOut, measure, type Program } from "./program.ts";
import { type PlanningJob, Search } from "./search.ts";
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

export interface Planned {
  cost: Cost;
  /** Missing if the cost is not feasible or is the rival's, or if it was only predicted. */
  plan?: Plan;
}

/** The best method for a piece. Transitions go into the arena. */
export async function planPiece(request: Request, arena: Arena, job: PlanningJob): Promise<Planned> {
  const rival = job.only === undefined || job.only === "subsets" ? request.rival : undefined;
  if (rival && job.only) return { cost: rival };
  const search = new Search(request.piece, request.workload, job);
  const orRival = (cost: Cost): Cost => (rival ? better(rival, cost) : cost);

  await search.improve(rival);
  const alternative = orRival(search.treeCost);
  const paysToSweep = (cost: Cost): boolean => cost.feasible && better(alternative, cost) === cost;
  if (paysToSweep(search.pathCost)) {
    const swept = await alongPath(request, search, paysToSweep, arena, job);
    if (swept.cost.feasible) return swept;
    arena.clear();
    search.dropPaths(swept.cost);
    await search.improve(rival);
  }
  const cost = orRival(better(search.treeCost, search.pathCost));
  return cost.feasible && cost !== rival ? alongTree(request, search, job) : { cost };
}

function alongTree(request: Request, search: Search, job: JobOptions): Planned {
  const inputs = new Inputs(request.piece, request.model);
  const order = [...search.core.peeled, ...search.treeOrder()];
  const program = layOutFor(request, new Elimination(request.piece, inputs, order).sumOut(order), inputs);
  return priced(request, search, { ...program, inputs }, measure(program, search.treeCost.width), job);
}

/** How many states a sweep has shows only as it goes, so it is given up as soon as it no longer `pays`. */
async function alongPath(
  request: Request,
  search: Search,
  pays: (cost: Cost) => boolean,
  arena: Arena,
  job: JobOptions,
): Promise<Planned> {
  const { piece } = request;
  const { order, crossings } = search.pathOrder();
  const inputs = new Inputs(piece, request.model);
  const elimination = new Elimination(piece, inputs, [...search.core.peeled, ...order]);
  elimination.sumOut(search.core.peeled);
  const { width } = search.pathCost;
  const steps = planSweep({ piece, elimination, crossings, width, expectedStates: search.expectedStates }, arena);
  let next = steps.next();
  for (; !next.done; next = steps.next()) {
    const { size, fraction } = next.value;
    const cost = search.costOf(size);
    if (!pays(cost)) return { cost: { ...cost, feasible: false } };
    if (request.predictOnly && fraction * size.terms > TERMS_TO_PREDICT) return { cost: search.withOwnTime(cost) };
    await checkpoint(job, "planning", fraction);
  }
  const program = layOutFor(request, next.value.result, inputs);
  const size = { ...measure(program, width), planBytes: next.value.planBytes };
  return priced(request, search, { ...program, inputs }, size, job);
}

function layOutFor({ workload }: Request, result: Table, inputs: Inputs): Program {
  return layOut(result, inputs.list.length, workload.derivatives !== undefined);
}

function priced(request: Request, search: Search, plan: Omit<Plan, "cost">, size: Size, job: JobOptions): Planned {
  // A ring has no core, but summing out one of its nodes still joins two others.
  const width = Math.max(size.width, Math.min(2, request.piece.nodeCount - 1));
  const cost = search.withOwnTime(laneCostOf({ ...size, width }, request.workload, job));
  return { cost, plan: cost.feasible ? { ...plan, cost } : undefined };
}
