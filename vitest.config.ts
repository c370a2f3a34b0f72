import { defineConfig } from "vitest/config";

/** These replace modules, so each needs modules of its own. */
const MOCKING = [
  "test/node/write.test.ts",
  "test/properties/resolving-paths.test.ts",
  "test/repair/check/sabotage.test.ts",
];
const testTimeout = 120_000;

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    // The default keeps one core free, which halves the speed of a two-core machine.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: ["test/system/**", ...MOCKING],
          // Loading and warming up the source anew for each file would take a third of the time.
          isolate: false,
          testTimeout,
        },
      },
      { test: { name: "mocking", include: MOCKING, testTimeout } },
    ],
  },
});
