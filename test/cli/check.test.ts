import { expect, test } from "vitest";
import { relpoly } from "../support/command.ts";

test("a formula may start with a minus, stand among the flags, or be split by the shell", () => {
  for (const args of [
    ["-2r^3+3r^2", "--threshold", "0.5"],
    ["--threshold", "0.5", "-2r^3", "+", "3r^2"],
    ["--", "-r^2(2r-3)"],
  ]) {
    const { status, stdout } = relpoly(["check", ...args]);
    expect(stdout).toContain("R(r) = -2r^3 + 3r^2\n");
    expect(stdout).toContain("no contradiction found");
    expect(status).toBe(0);
  }
});

test("a problem exits with 1, in JSON too", () => {
  const { status, stdout } = relpoly(["check", "-2r^3+4r^2", "--network", "ring:3", "--format", "json"]);
  expect(JSON.parse(stdout)).toEqual({
    valid: false,
    problems: ["The coefficient of r^2 is 4; it should be 3."],
    network: "ring:3",
    wrongCoefficients: [{ basis: "r", power: 2, stated: "4", correct: "3" }],
    threshold: "0.500000000000",
  });
  expect(status).toBe(1);
});

test.each([
  [["3r^2 +"], 2, "character 7"],
  [["r", "--treshold", "1"], 2, "unknown option '--treshold'"],
  [["-", "--network", "-"], 2, "only once"],
  [["r^1000000000"], 3, "at most 100000"],
])("check %j is refused", (args, status, message) => {
  const result = relpoly(["check", ...args]);
  expect(result.stderr).toContain(message);
  expect(result.status).toBe(status);
});

test.each([
  ["text", "r"],
  ["text", "q"],
  ["latex", "states"],
  ["latex", "q"],
  ["markdown", "q"],
  ["markdown", "states"],
])("the whole %s report on grid:8x8 in the basis %s can be piped in", (format, basis) => {
  const input = relpoly(["poly", "grid:8x8", "--full", "--format", format, "--basis", basis]).stdout;
  expect(relpoly(["check", "-", "--network", "grid:8x8"], { input }).stdout).toContain("Correct");
});
