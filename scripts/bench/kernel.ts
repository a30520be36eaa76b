/** The kernel's rate on one thread, against what the same machine does in WebAssembly loops that do nothing else. */
import { compileString } from "assemblyscript/asc";
import { largestPrimes } from "../../lib/algebra/modular.ts";
import { type Plan, planPiece } from "../../lib/engine/plan/plan.ts";
import { measure } from "../../lib/engine/plan/program.ts";
import { independentPieces, type Piece, rooted } from "../../lib/engine/reduce.ts";
import { Crew } from "../../lib/engine/run/crew.ts";
import { runLanes } from "../../lib/engine/run/lanes.ts";
import { type Network, topologyOf } from "../../lib/network/network.ts";
import { figure } from "./session.ts";

const BARE_LOOPS = `
export function multiply(bytes: usize): void {
  let a = i64x2.splat(0), b = a, c = a, d = a;
  for (let at: usize = 0; at < bytes; at += 64) {
    const w = v128.load(at), x = v128.load(at, 16), y = v128.load(at, 32), z = v128.load(at, 48);
    a = i64x2.add(a, i64x2.extmul_low_i32x4_u(w, x));
    b = i64x2.add(b, i64x2.extmul_high_i32x4_u(w, x));
    c = i64x2.add(c, i64x2.extmul_low_i32x4_u(y, z));
    d = i64x2.add(d, i64x2.extmul_high_i32x4_u(y, z));
  }
  v128.store(0, v128.xor(v128.xor(a, b), v128.xor(c, d)));
}`;
const IN_CACHE_BYTES = 2 ** 14;
const IN_MEMORY_BYTES = 2 ** 29;
const LANES = 256;

async function bareRates(): Promise<{ products: number; bytes: number }> {
  const { binary, error } = await compileString(BARE_LOOPS, {
    optimizeLevel: 3,
    runtime: "stub",
    enable: ["simd"],
    initialMemory: IN_MEMORY_BYTES / 2 ** 16,
  });
  if (!binary) throw error;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(binary)));
  const { multiply, memory } = exports as { multiply(bytes: number): void; memory: WebAssembly.Memory };
  new Uint8Array(memory.buffer).fill(1);
  const bytesPerSecond = (bytes: number): number => {
    const start = performance.now();
    for (let read = 0; read < 4 * IN_MEMORY_BYTES; read += bytes) multiply(bytes);
    return (4000 * IN_MEMORY_BYTES) / (performance.now() - start);
  };
  const best = (bytes: number): number => Math.max(bytesPerSecond(bytes), bytesPerSecond(bytes), bytesPerSecond(bytes));
  return { products: best(IN_CACHE_BYTES) / 8, bytes: best(IN_MEMORY_BYTES) };
}

export async function reportKernel(networks: Network[]): Promise<void> {
  const bare = await bareRates();
  console.log("\n### The kernel on one thread\n");
  console.log(
    `A bare loop does ${figure(bare.products / 1e9)} billion 32-bit multiplications a second, and reads memory at ${figure(bare.bytes / 1e9)} GB/s.`,
  );
  console.log(
    "\n| plan | terms | rows | billion multiplications a second | of the bare loop | GB/s of tables and plan |\n|---|--:|--:|--:|--:|--:|",
  );
  for (const network of networks) {
    const [piece] = independentPieces(rooted(topologyOf(network))) as Piece[];
    let start = 0;
    const onProgress = ({ stage }: { stage: string }): void => {
      if (stage === "counting") start ||= performance.now();
    };
    await Crew.use({ threads: 1, onProgress }, async (crew) => {
      const workload = { lanes: 8 * LANES, finishSeconds: 0, finishBytes: 0 };
      const plan = (await planPiece({ piece, model: { standIn: () => 0 }, workload }, crew)).plan as Plan;
      const lanes = { primes: largestPrimes(LANES), inputValue: () => ({ constant: 12345n, slope: 0 }) };
      await runLanes(plan, lanes, crew);
      const lanesPerSecond = (1000 * LANES) / (performance.now() - start);
      const { terms, rows } = measure(plan, 0);
      // A term is one multiplication and reads an entry; a row is reduced with two and writes one.
      const products = lanesPerSecond * (terms + 2 * rows);
      const bytes = lanesPerSecond * (4 * (terms + rows) + (4 * (terms + rows)) / plan.cost.lanesPerPass);
      const share = `${Math.round((100 * products) / bare.products)}%`;
      console.log(`| ${[network.name, terms, rows, figure(products / 1e9), share, figure(bytes / 1e9)].join(" | ")} |`);
    });
  }
}
