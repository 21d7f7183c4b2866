import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { notices } from "../../bundling/notices.js";
import { embedLanguages } from "../languages/embed.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundles the command from the workspace's sources. A bundle starts far sooner than its modules would, and
 * CommonJS sooner than ES modules. */
export const bundle = (dir, plugins = []) =>
  build({
    input: { main: here("src/main.ts"), "census-worker": here("src/census-worker.ts") },
    platform: "node",
    tsconfig: here("../../tsconfig.json"),
    plugins: [...plugins, embedLanguages(), notices("licences.txt")],
    output: {
      dir,
      format: "cjs",
      // What every short run needs goes in one file.
      codeSplitting: {
        groups: [
          {
            name: "common",
            test: /syntax.src|driver.src.(decode|lambda.(hint|language))|workbench.src.(decide|describe)|cli.src.(command|input|report)\.ts/,
          },
        ],
      },
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      minify: true,
    },
  });
