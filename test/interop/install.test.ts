/** The package as users get it. Both ways build from a clone of what is committed. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/command.ts";

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, env, encoding: "utf8", stdio: "pipe" });

function packed() {
  const clone = scratch();
  run(clone, "git", "clone", "--quiet", ROOT, ".");
  symlinkSync(join(ROOT, "node_modules"), join(clone, "node_modules"));
  run(clone, "npm", "pack");
  return join(
    clone,
    readdirSync(clone).find((name) => name.endsWith(".tgz")),
  );
}

const PROGRAM = `
import { UndirectedGraph } from "graphology";
import { family, generateTables, reliabilityPolynomial } from "relpoly";
const graph = new UndirectedGraph();
for (const [from, to] of ["ab", "bc", "ca"]) graph.mergeEdge(from, to);
const coefficients: bigint[] = (await reliabilityPolynomial(graph)).coefficients;
const { threshold } = await reliabilityPolynomial(family("grid:11x11"), { threads: 2 });
console.log(coefficients.join(), threshold, (await generateTables()).errata.length);
`;

test.each([
  ["a packed file", packed],
  ["a git URL", () => `git+file://${ROOT}`],
])(
  "installed from %s, the command, the import and its types work",
  (_, source) => {
    const folder = scratch();
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    run(folder, "npm", "install", "--prefer-offline", "--no-audit", source());

    const command = join(folder, "node_modules/.bin/relpoly");
    run(folder, command, "tables");
    for (const name of readdirSync(join(ROOT, "generated")).filter((file) => file.includes("."))) {
      expect(readFileSync(join(folder, "generated", name), "utf8"), name).toBe(
        readFileSync(join(ROOT, "generated", name), "utf8"),
      );
    }
    run(folder, command, "draw", "petersen", "--out", "petersen.png");

    writeFileSync(join(folder, "use.ts"), PROGRAM);
    run(
      folder,
      join(ROOT, "node_modules/.bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    );
    expect(run(folder, process.execPath, "use.js")).toBe("0,0,3,-2 0.894053122695 8\n");
  },
  400_000,
);
