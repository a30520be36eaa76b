import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, relpoly, relpolyJson, scratch } from "../support/command.ts";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();

test("in an empty folder, tables writes the committed generated/ byte for byte, with no link left dangling", () => {
  const cwd = scratch();
  const { status, stdout } = relpoly(["tables"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain("54 agree");
  const [fresh, committed] = [cwd, ROOT].map((folder) => join(folder, "generated"));
  const text = (folder, path) => readFileSync(join(folder, path), "utf8");
  expect(filesIn(fresh)).toEqual(filesIn(committed));
  expect(filesIn(fresh).filter((path) => text(fresh, path) !== text(committed, path))).toEqual([]);
  const pages = filesIn(fresh).filter((path) => path.endsWith(".md"));
  const links = pages.flatMap((page) => [...text(fresh, page).matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target));
  expect(links.filter((target) => !existsSync(join(fresh, target)))).toEqual([]);
  expect(text(fresh, "table-2.md")).toMatch(/recovered from the polynomials.*Several planar graphs fit.*19\s\(10\)/s);
  expect(JSON.parse(text(fresh, "errata.json"))).toEqual(
    JSON.parse(text(ROOT, "test/published/fixtures/errata-v1.json")),
  );
});

test("--check names stale and missing files and writes nothing; a plain run mends them and spares other files", () => {
  const dir = scratch();
  cpSync(join(ROOT, "generated"), dir, { recursive: true });
  appendFileSync(join(dir, "table-1.md"), "edited");
  rmSync(join(dir, "errata.csv"));
  for (const own of ["README.md", "figures/mine.svg"]) writeFileSync(join(dir, own), "mine");

  const { status, stdout } = relpoly(["tables", "--check", "--dir", dir]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/stale\s.*table-1\.md\nmissing\s.*errata\.csv\n/s);

  const [repair] = relpolyJson(["tables", "--dir", dir]);
  expect(repair).toMatchObject({ stale: ["table-1.md"], missing: ["errata.csv"] });
  for (const path of ["table-1.md", "errata.csv"]) {
    expect(readFileSync(join(dir, path))).toEqual(readFileSync(join(ROOT, "generated", path)));
  }
  for (const own of ["README.md", "figures/mine.svg"]) expect(readFileSync(join(dir, own), "utf8")).toBe("mine");
});
