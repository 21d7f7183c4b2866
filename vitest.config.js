import { defineConfig } from "vitest/config";
import { root } from "./tools/workspace.js";

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@coeval\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^#testing\/(.+)$/, replacement: `${root}tools/testing/$1.js` },
    ],
  },
  test: {
    include: ["packages/*/test/**/*.test.ts", "tools/test/**/*.test.js"],
    setupFiles: ["tools/testing/seed.js"],
    isolate: false,
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
