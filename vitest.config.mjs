import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** The tests leave nothing in the user's own cache. */
const env = { YEAHWOOGO_CACHE: fileURLToPath(new URL(".cache/yeahwoogo", import.meta.url)) };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/conformance/**", "**/node_modules/**"],
          env,
          testTimeout: 60_000,
          isolate: false,
        },
      },
      {
        test: {
          name: "conformance",
          include: ["test/conformance/**/*.test.ts"],
          exclude: ["**/node_modules/**"],
          env,
          testTimeout: 900_000,
          hookTimeout: 900_000,
          fileParallelism: false,
        },
      },
    ],
  },
});
