/** Real full and read-only disks: small file systems, mounted where only the test's own processes see them. */
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { BIN, scratch } from "../support/command.ts";

function onDisk(options, script) {
  const setUp = `node="$1" bin="$2"; relpoly() { "$node" "$bin" "$@"; }; mkdir disk && mount -t tmpfs -o ${options} none disk`;
  const unshare = process.getuid() === 0 ? ["--mount"] : ["--mount", "--map-root-user"];
  const words = [...unshare, "sh", "-c", `${setUp} && ${script}`, "sh", process.execPath, BIN];
  return spawnSync("unshare", words, { cwd: scratch(), encoding: "utf8" });
}

test("on a full disk the old file stays whole", () => {
  const { stdout, stderr } = onDisk(
    "size=4k",
    "echo old > disk/out.json; relpoly poly ring:4 --out disk/out.json; echo $?; ls -A disk; cat disk/*",
  );
  expect([stdout, stderr]).toEqual(["3\nout.json\nold\n", "relpoly: cannot write disk/out.json: the disk is full\n"]);
});

test("standard output on a full disk is an error", () => {
  const { status, stderr } = onDisk("size=4k", "echo full > disk/other; relpoly poly ring:4 > disk/out.txt");
  expect([status, stderr]).toEqual([3, expect.stringMatching(/^relpoly: .*the disk is full\n$/)]);
});

test.each([
  ["size=4k", "echo full > disk/other", "the disk is full"],
  ["ro", "true", "the disk is read-only"],
])("a cache on a disk mounted with %s does not stop the result", (options, prepare, cause) => {
  const { status, stdout, stderr } = onDisk(options, `${prepare}; relpoly poly grid:8x8 --cache disk --format json`);
  expect(stderr).toMatch(new RegExp(`^relpoly: the result is not cached: .*${cause}\n$`));
  expect([status, JSON.parse(stdout).threshold]).toEqual([0, "0.878453240090"]);
});
