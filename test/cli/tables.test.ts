import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, relpoly, scratch } from "../support/command.ts";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();

test("tables makes the committed generated/ byte for byte, spares other files, and leaves no link dangling", () => {
  const cwd = scratch();
  const [fresh, committed] = [cwd, ROOT].map((folder) => join(folder, "generated"));
  const own = ["README.md", "figures/mine.svg"];
  mkdirSync(join(fresh, "figures"), { recursive: true });
  for (const path of [...own, "table-1.md"]) writeFileSync(join(fresh, path), "mine");

  const { status, stdout } = relpoly(["tables"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain("54 agree");
  const text = (folder, path) => readFileSync(join(folder, path), "utf8");
  expect(filesIn(fresh)).toEqual([...filesIn(committed), ...own].sort());
  expect(filesIn(committed).filter((path) => text(fresh, path) !== text(committed, path))).toEqual([]);
  expect(own.map((path) => text(fresh, path))).toEqual(["mine", "mine"]);
  const pages = filesIn(fresh).filter((path) => path.endsWith(".md"));
  const links = pages.flatMap((page) => [...text(fresh, page).matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target));
  expect(links.filter((target) => !existsSync(join(fresh, target)))).toEqual([]);
  expect(text(fresh, "table-2.md")).toMatch(/recovered from the polynomials.*Several planar graphs fit.*19\s\(10\)/s);
  expect(JSON.parse(text(fresh, "errata.json"))).toEqual(
    JSON.parse(text(ROOT, "test/published/fixtures/errata-v1.json")),
  );
});

test("--check names stale and missing files and writes nothing", () => {
  const dir = scratch();
  cpSync(join(ROOT, "generated"), dir, { recursive: true });
  writeFileSync(join(dir, "table-1.md"), "edited");
  rmSync(join(dir, "errata.csv"));

  const { status, stdout } = relpoly(["tables", "--check", "--dir", dir]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^stale\s.*table-1\.md\nmissing\s.*errata\.csv\n\n/);
  expect(readFileSync(join(dir, "table-1.md"), "utf8")).toBe("edited");
  expect(existsSync(join(dir, "errata.csv"))).toBe(false);
});
