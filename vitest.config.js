import { defineConfig } from "vitest/config";
import { embedLanguages } from "./packages/languages/embed.js";
import { root } from "./tools/workspace.js";

const SLOW = "**/*.slow.test.*";

/** `npm test` and `npm run test:slow` each choose a mode. In any other, vitest finds every test. */
const tests = (mode) => ({
  include: ["packages/*/test", "tools/test"].map(
    (folder) => `${folder}/**/*${mode === "slow" ? ".slow" : ""}.test.{ts,js}`,
  ),
  exclude: mode === "quick" ? [SLOW] : [],
});

export default defineConfig(({ mode }) => ({
  plugins: [embedLanguages()],
  resolve: {
    alias: [
      { find: /^@coeval\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^#testing\/(.+)$/, replacement: `${root}tools/testing/$1.js` },
    ],
  },
  test: {
    ...tests(mode),
    setupFiles: ["tools/testing/seed.js"],
    isolate: false,
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
}));
