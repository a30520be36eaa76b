/** `npm run bench`: whole processes, uncached, with ratios from this one run. docs/performance.md describes it. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Command, Option } from "commander";
import { parseDecimal, toFixed } from "../lib/algebra/decimal.ts";
import { evaluate } from "../lib/algebra/polynomial.ts";
import { wholeNumber } from "../lib/cli/options/values.ts";
import { familyNetwork } from "../lib/network/families.ts";
import type { Network } from "../lib/network/network.ts";
import { readNetworks } from "../lib/read/read.ts";
import { saved, shuffled } from "./bench/files.ts";
import { reportKernel } from "./bench/kernel.ts";
import { type Measurement, quote } from "./bench/measure.ts";
import { beside, PEER_R, PEERS } from "./bench/peers.ts";
import { figure, memoryRatio, RELPOLY, Session, timeRatio } from "./bench/session.ts";

const PARTS = { startUp, grids, networks, growth, reading, search, kernel };
const command = new Command("npm run bench --")
  .argument("[network...]", "files to measure besides the built-in cases")
  .option("--counts-peer <command>", "prints the connected states of {edges} by failed links, from none up")
  .option("--value-peer <command>", "prints 'prob = R' for {edges}, {terminals} and {probabilities}")
  .option("--tutte-peer <command>", "prints the Tutte polynomial of {matrix}, a row for each power of x")
  .option("--geng <command>", "nauty's geng")
  .option("--runs <n>", "runs of each quick case, of which the median counts", wholeNumber(1), 5)
  .addOption(new Option("--only <part...>", "some parts alone").choices(Object.keys(PARTS)))
  .parse();
const flags = command.opts<{
  countsPeer?: string;
  valuePeer?: string;
  tuttePeer?: string;
  geng?: string;
  runs: number;
  only?: string[];
}>();
const session = new Session(mkdtempSync(join(tmpdir(), "relpoly-bench-")), flags.runs);
const files = await Promise.all(
  command.args.map(async (path) => ({
    path: quote(path),
    network: { ...(await readNetworks(readFileSync(path), { fileName: path }))[0], name: basename(path) },
  })),
);
const smallest = session.run(`${RELPOLY} poly ring:4`);
/** The counting peer on grid:11x11, which stands in on the networks that it cannot finish. */
let yardstick: Measurement | undefined;

function family(name: string): Network {
  return familyNetwork(name) as Network;
}

function againstYardstick(ours: Measurement): string | undefined {
  return yardstick && timeRatio(ours, yardstick, "the peer on grid:11x11");
}

function predicted(ours: Measurement, seconds: number, bytes: number): string {
  return `predicted ${figure(seconds / ours.seconds)}× the time${ours.bytes ? `, ${figure(bytes / ours.bytes)}× the memory` : ""}`;
}

/** What `info` says beforehand. */
function predictedPolynomial(source: string, ours: Measurement): string {
  const { width, predicted: cost } = JSON.parse(session.run(`${RELPOLY} info ${source} --format json`).stdout);
  return `width ${width}; ${predicted(ours, Number(cost.seconds), Number(cost.bytes))}`;
}

/** What `--verbose` says once the plans are made, which leaves out the start of the process. */
function predictedValue(ours: Measurement): string | undefined {
  const pieces = [...ours.stderr.matchAll(/about ([\d.]+) s and (\d+) MiB/g)];
  const seconds = pieces.reduce((sum, [, time]) => sum + Number(time), smallest.seconds);
  return pieces.length > 0
    ? predicted(ours, seconds, Math.max(...pieces.map(([, , size]) => Number(size))) * 2 ** 20)
    : undefined;
}

function oneThread(name: string, words: string, ours: Measurement): void {
  if (!ours.stderr.includes("threads") || ours.seconds < 1) return;
  const alone = session.relpoly(`${words} --threads 1`);
  session.row(
    `${name}, one thread`,
    alone,
    timeRatio(alone, ours, "all threads"),
    session.agreement(alone.stdout === ours.stdout),
  );
}

function valueAgrees(polynomial: Measurement, value: Measurement, r: string): string {
  const exact = evaluate(JSON.parse(polynomial.stdout).coefficients.map(BigInt), parseDecimal(r, "r"));
  return `${session.agreement(toFixed(exact, 12) === JSON.parse(value.stdout).reliability)} as the polynomial`;
}

function startUp(): void {
  session.heading("Start-up");
  const node = session.run(`${quote(process.execPath)} -e 0`);
  session.row("node -e 0", node);
  session.row("poly ring:4", smallest, timeRatio(smallest, node, "node"));
}

function grids(): void {
  session.heading("Grids");
  for (const grid of [family("grid:8x8"), family("grid:11x11"), family("grid:12x12")]) {
    const source = saved(session.folder, "shuffled.txt", shuffled(grid));
    const ours = session.relpoly(`poly ${source}`);
    const { theirs, notes } = beside(session, PEERS.counts, flags.countsPeer, grid, ours);
    if (grid.name === "grid:11x11") yardstick = theirs;
    session.row(`poly ${grid.name}, shuffled`, ours, ...notes, predictedPolynomial(source, ours));
    oneThread(`poly ${grid.name}`, `poly ${source}`, ours);
    if (grid.name === "grid:11x11") continue;
    const value = session.relpoly(`eval ${grid.name} --r ${PEER_R}`);
    const compared = beside(session, PEERS.value, flags.valuePeer, grid, value).notes;
    session.row(`eval ${grid.name}`, value, ...compared, valueAgrees(ours, value, PEER_R), predictedValue(value));
  }
}

function networks(): void {
  session.heading("Networks");
  const crossovers = session.relpoly(
    "pipeline crossover --p1 0.9 --p2 0.85 --crossover 0.99 --valve 0.9918 --count 100",
  );
  session.row("100 crossovers with valves", crossovers);
  for (const { path, network } of files) {
    const { name, nodes, links } = network;
    const ours = session.relpoly(`poly ${path}`);
    const { theirs, notes } = beside(
      session,
      PEERS.tutte,
      nodes.length <= 16 ? flags.tuttePeer : undefined,
      network,
      ours,
    );
    session.row(`poly ${name}`, ours, ...(theirs ? notes : [againstYardstick(ours)]), predictedPolynomial(path, ours));
    oneThread(`poly ${name}`, `poly ${path}`, ours);
    const value = session.relpoly(`eval ${path} --r 0.999`);
    session.row(
      `eval ${name}`,
      value,
      theirs ? undefined : againstYardstick(value),
      valueAgrees(ours, value, "0.999"),
      predictedValue(value),
    );
    const consumer = nodes.filter((node) => !node.source)[nodes.length >> 1];
    if (!nodes.some((node) => node.source) || !links.some((link) => link.length)) continue;
    const importance = session.relpoly(`importance ${path} --r 0.999`);
    session.row(`importance ${name}`, importance, timeRatio(importance, value, "eval"));
    const supply = session.relpoly(
      `eval ${path} --supply --terminals ${quote(consumer.name)} --failure-rate 0.1 --repair-rate 365 --r 0.999`,
    );
    session.row(
      `one consumer of ${name}, by pipe lengths`,
      supply,
      timeRatio(supply, ours, "poly"),
      `100 crossovers: ${timeRatio(crossovers, ours, "poly")}`,
    );
  }
}

function growth(): void {
  session.heading("Growth with width and length");
  const series = [
    ["grid:9x9", "grid:10x10", "grid:11x11", "grid:12x12", "grid:13x13"],
    ["grid:6x50", "grid:6x100", "grid:6x200", "grid:6x400"],
  ];
  for (const names of series) {
    let before: Measurement | undefined;
    for (const name of names) {
      const ours = session.relpoly(`poly ${name}`);
      session.row(
        `poly ${name}`,
        ours,
        before && timeRatio(ours, before, "the one before"),
        predictedPolynomial(name, ours),
      );
      before = ours;
    }
  }
}

function reading(): void {
  session.heading("Reading");
  const [small, large] = ["ring:50000", "ring:500000"].map((name) =>
    session.run(
      `${RELPOLY} convert ${saved(session.folder, "ring.txt", shuffled(family(name)))} --out ${quote(join(session.folder, "ring.csv"))}`,
    ),
  );
  session.row("convert, 50,000 links", small);
  session.row(
    "convert, 500,000 links",
    large,
    timeRatio(large, small, "a tenth of the links"),
    memoryRatio(large, small),
  );
}

function search(): void {
  if (!flags.geng) return;
  session.heading("Search");
  const geng = session.run(`${flags.geng} -cq 9 > /dev/null`);
  session.row("geng -c 9", geng);
  const [nine, more] = ["9", "10 0/4"].map((size) =>
    session.run(`${flags.geng} -cq ${size} | ${RELPOLY} search - --format json`),
  );
  const graphs = ({ stdout }: Measurement): number =>
    stdout
      .trim()
      .split("\n")
      .reduce((sum, line) => sum + Number(JSON.parse(line).graphs), 0);
  session.row(`search, ${graphs(nine)} graphs of 9 nodes`, nine, timeRatio(nine, geng, "geng"));
  session.row(
    `search, ${graphs(more)} graphs of 10 nodes`,
    more,
    timeRatio(more, nine, "9 nodes"),
    memoryRatio(more, nine),
  );
  // geng's parts differ widely, so a sample takes a few.
  for (const [size, parts] of [
    [11, 10_000],
    [12, 2_000_000],
  ]) {
    const sample = quote(join(session.folder, "sample.g6"));
    session.run(
      `for part in 100 500 1111 3000 5000; do ${flags.geng} -cq -X1 ${size} $part/${parts}; done > ${sample}`,
    );
    const alone = session.run(`${RELPOLY} search ${sample} --threads 1 --format json`);
    const each = `${figure((1e6 * alone.seconds) / graphs(alone))} µs a graph`;
    session.row(`search, ${graphs(alone)} graphs of ${size} nodes, one thread`, alone, each);
  }
}

function kernel(): Promise<void> {
  const large = files.map(({ network }) => network).filter(({ links }) => links.length > 2000);
  return reportKernel([family("grid:10x10"), family("grid:12x12"), ...large]);
}

try {
  console.log(`${cpus().length} cores (${cpus()[0].model}), Node ${process.version}`);
  for (const [name, part] of Object.entries(PARTS)) if (flags.only?.includes(name) ?? true) await part();
  process.exitCode = session.disagreements > 0 ? 1 : 0;
} finally {
  rmSync(session.folder, { recursive: true, force: true });
}
