import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/system/**"],
    globalSetup: "test/support/build.ts",
    testTimeout: 120_000,
    // The default keeps one core free, which halves the speed of a two-core machine.
    maxWorkers: "100%",
  },
});
