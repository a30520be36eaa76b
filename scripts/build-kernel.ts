/** Compiles the AssemblyScript kernel into a module that holds it as text, unless its source is unchanged. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCE = "lib/engine/kernel";
const TARGET = "lib/engine/run/kernel.generated.ts";
const FLAGS = [
  "-O3 --noAssert --runtime stub --enable simd,threads --use abort= --lowMemoryLimit 4096",
  "--importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536",
].flatMap((line) => line.split(" "));

export async function buildKernel(): Promise<void> {
  const hash = createHash("sha256").update(FLAGS.join(" "));
  for (const file of readdirSync(SOURCE).sort()) hash.update(readFileSync(`${SOURCE}/${file}`));
  const heading = `// Built from ${SOURCE} (${hash.digest("hex")}).\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, "utf8").startsWith(heading)) return;

  const { main } = await import("assemblyscript/asc");
  const { error } = await main([`${SOURCE}/index.ts`, "--outFile", "kernel.wasm", ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_, binary) =>
      writeFileSync(TARGET, `${heading}export const KERNEL: string = "${Buffer.from(binary).toString("base64")}";\n`),
  });
  if (error) throw error;
}
