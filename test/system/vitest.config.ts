import { defineConfig } from "vitest/config";

// Only browser.test.ts needs Chromium, and only install.test.ts git and the package registry.
export default defineConfig({
  test: {
    include: ["test/system/*.test.ts"],
    globalSetup: "test/system/build.ts",
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
