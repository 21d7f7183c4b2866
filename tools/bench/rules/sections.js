import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundledLanguages } from "@coeval/languages";
import { defineLanguage } from "@coeval/rules";
import { findProgram } from "../../testing/needs.js";
import { folder, median, megabytes, node, table, timed, whole, withPeak } from "../timing.js";
import { large, PROGRAMS } from "./programs.js";
import { prologScript } from "./prolog.js";
import { treeOf } from "./tree.js";

export function rules() {
  const swipl = findProgram("swipl");
  console.log(
    "Milliseconds for a run, with loop detection and the provers on. The median of 3 fresh processes.\n",
  );
  if (!swipl) console.log("SWI-Prolog is not installed, so it is skipped.\n");
  const inNode = (contender) => (name) =>
    JSON.parse(node(["tools/bench/rules/measure.js", contender, name]).stdout);
  const inProlog = (name) => {
    const [language, text] = PROGRAMS[name];
    const { term } = defineLanguage(bundledLanguages.get(language)).language.read({ name, text });
    writeFileSync(join(folder, "program.pl"), prologScript(language, treeOf(term)));
    return JSON.parse(timed(swipl, [join(folder, "program.pl")]).stdout);
  };
  const others = { ...(swipl && { "SWI-Prolog": inProlog }), "tree-walker": inNode("walker") };
  const rows = Object.entries(PROGRAMS).map(([name, [language]]) => {
    const [own, ...rest] = [inNode("engine"), ...Object.values(others)].map((run) =>
      median(3, () => run(name), "ms"),
    );
    if (rest.some(({ value }) => value !== own.value)) throw new Error(`the values of ${name} differ`);
    return [
      `${name} (${language})`,
      whole(own.steps),
      whole(own.ms),
      ...rest.flatMap(({ ms }) => [whole(ms), (own.ms / ms).toFixed(2)]),
    ];
  });
  table(["", "goals", "engine", ...Object.keys(others).flatMap((name) => [name, "engine ÷ this"])], rows);
}

export function scale() {
  console.log(
    "`run` on a program of size 1,000,000, reading included, and its ratio to one of size 100,000.\n",
  );
  const rows = Object.keys(large(1)).map((shape) => {
    const [small, big] = [100_000, 1_000_000].map((n) => {
      const [language, text] = large(n)[shape];
      return withPeak(["run", "--json", "--language", language, "-"], text);
    });
    if (JSON.parse(big.stdout).verdict !== "value") throw new Error(`there is no value for the ${shape}`);
    return [
      shape,
      (big.wall / 1000).toFixed(1),
      (big.wall / small.wall).toFixed(1),
      whole(megabytes(big.stderr)),
      (big.stderr / small.stderr).toFixed(1),
    ];
  });
  table(["", "seconds", "ratio", "peak MB", "ratio"], rows);
}
