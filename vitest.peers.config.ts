import { defineConfig } from "vitest/config";

// The tests that need more than Node: Python (from $TRIBUTARY_PYTHON), Chromium or the npm registry.
export default defineConfig({
  test: {
    include: ["test/peers/**/*.peer.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
});
