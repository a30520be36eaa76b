/** Adds the best link again and again, then exchanges links while that helps. Every value compared is exact. */
import { add, compare, multiply, type Rational } from "../../algebra/rational.ts";
import { checkpoint } from "../../job.ts";
import { Outlook } from "./outlook.ts";
import {
  affordableWith,
  betterChoice,
  type Candidate,
  type Choice,
  type Offer,
  type Problem,
  trial,
} from "./problem.ts";

/** For each link, however slow a trial is. */
const LEAST_TRIALS = 3;
const STAGE = "choosing links";

/** It makes about `maxTrials` passes of the engine. `proved` says that no choice is better. */
export async function goodChoice(
  problem: Problem,
  before: Rational,
  maxTrials: number,
): Promise<Choice & { proved: boolean }> {
  const search = new Search(problem, maxTrials);
  const nothing = { links: [], value: before };
  let best = await search.filled(nothing, false);
  if (best.links.length === problem.candidates.count || (problem.most === 1 && search.missedNothing)) {
    return { ...best, proved: true };
  }
  // A costly link can crowd out several cheap ones that together gain more.
  const manners = problem.budget ? [false, true] : [false];
  if (problem.budget) best = betterChoice(best, await search.filled(nothing, true));
  for (let unchanged = 0; problem.most > 1 && unchanged < best.links.length && search.hasTrials(); unchanged++) {
    const [dropped, ...links] = best.links;
    best = { ...best, links: [...links, dropped] };
    for (const perCost of manners) {
      const other = await search.filled({ links }, perCost, dropped);
      const isComplete = problem.budget || other.links.length === problem.most;
      if (isComplete && betterChoice(best, other) === other) [best, unchanged] = [other, -1];
    }
  }
  return { ...best, proved: false };
}

class Search {
  /** Whether each link so far was the best that could be added at its turn. */
  missedNothing = true;
  private trials = 0;
  private readonly trialsPerLink: number;

  constructor(
    private readonly problem: Problem,
    private readonly maxTrials: number,
  ) {
    // Half of the trials are kept for exchanges.
    const turns = problem.most === 1 ? 1 : 2 * Math.min(problem.most, likelyCount(problem));
    this.trialsPerLink = Math.max(LEAST_TRIALS, Math.floor(maxTrials / turns));
  }

  hasTrials(): boolean {
    return this.trials < this.maxTrials;
  }

  /** With links added for as long as more are allowed. `perCost` prefers the most gain for the money. */
  async filled(start: { links: Candidate[] }, perCost: boolean, banned?: Candidate): Promise<Choice> {
    const { problem } = this;
    for (let { links } = start; ; ) {
      const present = await this.trial(links, []);
      const taken = new Set([...links, banned].map((link) => link?.id));
      const fits = affordableWith(problem, links);
      const outlook = new Outlook(problem, links, present, perCost);
      const offer = await this.bestOffer(links, outlook, perCost, (link) => !taken.has(link.id) && fits(link));
      const isWaste = problem.budget && offer?.gain.num === 0n && present.value.num > 0n;
      if (!offer || isWaste) return { links, value: present.value };
      links = [...links, offer.candidate];
      if (links.length === problem.most) return { links, value: add(present.value, offer.gain) };
    }
  }

  /** Tries all candidates at one node after another: at the other end of the best so far, or else where hope is highest. */
  private async bestOffer(
    chosen: Candidate[],
    outlook: Outlook,
    perCost: boolean,
    isAllowed: (candidate: Candidate) => boolean,
  ): Promise<Offer | undefined> {
    const { system, candidates } = this.problem;
    const hubs = new Set<number>();
    const starAt = (node: number): Candidate[] =>
      candidates.at(node).filter((link) => !hubs.has(link.from) && !hubs.has(link.to) && isAllowed(link));
    const hopes = new Float64Array(system.nodeCount).fill(Number.POSITIVE_INFINITY);
    let best: (Offer & { hope: number }) | undefined;
    for (;;) {
      const lead = await this.highest(hopes, (node) => {
        const star = starAt(node);
        const hopeOf = star.length > 0 ? outlook.hopesAt(node) : () => 0;
        return star.reduce((most, link) => Math.max(most, hopeOf(link)), -1);
      });
      if (hopes[lead] < 0 || (best && outlook.rulesOut(hopes[lead], best))) return best;
      if (hubs.size === this.trialsPerLink) break;
      const ends = best ? [best.candidate.from, best.candidate.to] : [];
      const hub = ends.find((node) => starAt(node).length > 0) ?? lead;
      const hopeOf = outlook.hopesAt(hub);
      for (const offer of (await this.trial(chosen, starAt(hub))).offers) {
        const hope = hopeOf(offer.candidate);
        // Hope breaks ties: in a network of many pieces no single link gains anything.
        if (!best || (compareOffers(offer, best, perCost) || hope - best.hope) > 0) best = { ...offer, hope };
        outlook.learn(offer);
      }
      hubs.add(hub);
    }
    this.missedNothing = false;
    return best;
  }

  /** The node with the highest hope. Hopes only fall, so only those that seem highest are brought up to date. */
  private async highest(hopes: Float64Array, hopeAt: (node: number) => number): Promise<number> {
    const fresh = new Set<number>();
    for (;;) {
      const lead = hopes.reduce((most, hope, node) => (hope > hopes[most] ? node : most), 0);
      if (fresh.has(lead)) return lead;
      await this.checkpoint();
      hopes[lead] = hopeAt(lead);
      fresh.add(lead);
    }
  }

  private async trial(chosen: Candidate[], tried: Candidate[]): ReturnType<typeof trial> {
    await this.checkpoint();
    this.trials++;
    return trial(this.problem, chosen, tried);
  }

  private checkpoint(): Promise<void> {
    return checkpoint(this.problem.job, STAGE, Math.min(1, this.trials / this.maxTrials));
  }
}

function compareOffers(a: Offer, b: Offer, perCost: boolean): number {
  const [costA, costB] = [a.candidate.cost, b.candidate.cost];
  const value = perCost ? compare(multiply(a.gain, costB), multiply(b.gain, costA)) : 0;
  return value || compare(a.gain, b.gain) || compare(costB, costA);
}

/** How many links a budget is likely to buy, to share out the trials. */
function likelyCount({ budget, most }: Problem): number {
  return budget ? 8 : most;
}
