import { defineConfig } from "vitest/config";

const common = { testTimeout: 180_000, hookTimeout: 180_000, setupFiles: ["test/support/setup.ts"] };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...common, name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/interop/**"] } },
      { test: { ...common, name: "interop", include: ["test/interop/**/*.test.ts"] } },
    ],
  },
});
