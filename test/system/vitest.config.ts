import { defineConfig } from "vitest/config";

// These need Chromium, git and the package registry.
export default defineConfig({
  test: {
    include: ["test/system/*.test.ts"],
    globalSetup: "test/support/build.ts",
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
