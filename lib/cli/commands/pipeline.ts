import type { Command } from "commander";
import { defineCrossover } from "../pipeline/crossover.ts";
import { defineParallel } from "../pipeline/parallel.ts";
import { defineProtection } from "../pipeline/protection.ts";
import { defineZones } from "../pipeline/zones.ts";

export function define(command: Command): void {
  command.description("Models of real pipelines, for any size.");
  defineParallel(command.command("parallel").summary("parallel lines with valves"));
  defineCrossover(command.command("crossover").summary("two lines joined by crossovers"));
  defineZones(command.command("zones").summary("repair zones from valves, and each consumer's supply"));
  defineProtection(command.command("protection").summary("a pipe with protective elements"));
}
