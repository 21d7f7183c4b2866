import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readTerm } from "@coeval/syntax";
import { findProgram } from "../testing/needs.js";
import { deep } from "../testing/terms.js";
import { coeval } from "../workspace.js";
import { schemeScript } from "./contenders.js";
import { NAMES, program } from "./programs.js";
import { rules, scale } from "./rules/sections.js";
import { folder, median, megabytes, node, table, timed, whole, withPeak } from "./timing.js";

const measure = (contender, text) => JSON.parse(node(["tools/bench/measure.js", contender], text).stdout);

function semantics() {
  console.log("Millions of β-steps a second, with loop detection on.\n");
  const names = NAMES.slice(0, 4);
  const rate = ({ steps, ms }) => (steps / ms / 1000).toFixed(1);
  const all = ["big-step", "small-step", "denotational", "closures", "machine"];
  table(
    ["", ...names],
    all.map((name) => [name, ...names.map((each) => rate(measure(name, program(each))))]),
  );
}

function engine(larger = false) {
  const chez = findProgram("chezscheme", "chez", "scheme");
  console.log(
    `Milliseconds, compilation included, and (peak MB). The median of ${larger ? 3 : 5} fresh processes.\n`,
  );
  if (!chez) console.log("Chez Scheme is not installed, so it is skipped.\n");
  const inChez = (text) => {
    writeFileSync(join(folder, "program.ss"), schemeScript(readTerm(text)));
    return JSON.parse(timed(chez, ["--script", join(folder, "program.ss")]).stdout);
  };
  const contenders = {
    fast: (text) => measure("fast", text),
    ...(chez && { "Chez Scheme": inChez }),
    "JavaScript closures": (text) => measure("js-closures", text),
    ...(!larger && { "plain machine": (text) => measure("js-machine", text) }),
  };
  const results = Object.entries(contenders).map(([name, run]) => ({
    name,
    runs: NAMES.map((each) => median(larger ? 3 : 5, () => run(program(each, larger)), "ms")),
  }));
  const own = results[0].runs;
  const rows = results.map(({ name, runs }) => {
    if (runs.some((run, n) => !run.overflow && run.value !== own[n].value))
      throw new Error(`${name} gives another value`);
    const logs = runs.flatMap((run, n) => (run.overflow ? [] : [Math.log(own[n].ms / run.ms)]));
    const cells = runs.map((run) =>
      run.overflow ? "stack overflow" : `${whole(run.ms)} (${megabytes(run.bytes)})`,
    );
    return [name, ...cells, Math.exp(logs.reduce((a, b) => a + b, 0) / logs.length).toFixed(2)];
  });
  table(
    ["", ...NAMES, "fast ÷ this, geometric mean"],
    [["β-steps", ...own.map(({ steps }) => whole(steps)), ""], ...rows],
  );
}

function depth() {
  console.log("`compare` on a term nested 1,000,000 deep, and its ratio to one 100,000 deep.\n");
  const rows = Object.keys(deep(2)).map((shape) => {
    const [small, large] = [100_000, 1_000_000].map((n) =>
      withPeak(["compare", "--json", "-"], deep(n)[shape]),
    );
    if (/"verdict":"[^v]/.test(large.stdout))
      throw new Error(`not every semantics evaluated the deep ${shape}`);
    return [
      shape,
      (large.wall / 1000).toFixed(1),
      (large.wall / small.wall).toFixed(1),
      whole(megabytes(large.stderr)),
      (large.stderr / small.stderr).toFixed(1),
    ];
  });
  table(["nested", "seconds", "ratio", "peak MB", "ratio"], rows);
}

function startup() {
  console.log("Start-up, as the median of 21 runs.\n");
  writeFileSync(join(folder, "empty.js"), "");
  const commands = {
    "bare Node": [join(folder, "empty.js")],
    "run -e 0": [coeval, "run", "-e", "0"],
    "compare -e 0": [coeval, "compare", "-e", "0"],
  };
  const rounds = Array.from({ length: 21 }, () => Object.values(commands).map((args) => node(args).wall));
  const times = Object.keys(commands).map(
    (_, n) => rounds.map((round) => round[n]).sort((a, b) => a - b)[10],
  );
  table(
    ["", "ms", "ratio"],
    Object.keys(commands).map((name, n) => [name, whole(times[n]), (times[n] / times[0]).toFixed(2)]),
  );
}

function census() {
  console.log(
    "Seconds for a census. The baseline is a plain closure machine with the provers, on one thread.\n",
  );
  const rows = [17, 19].map((size) => {
    const [own, plain] = [
      node([coeval, "census", "--json", "--size", `${size}`]),
      node(["tools/bench/census-baseline.js", `${size}`]),
    ];
    if (JSON.parse(own.stdout).value !== JSON.parse(plain.stdout).value)
      throw new Error("the baseline counts other values");
    return [
      size,
      (own.wall / 1000).toFixed(1),
      (plain.wall / 1000).toFixed(1),
      (own.wall / plain.wall).toFixed(2),
    ];
  });
  table(["size", "census", "baseline", "ratio"], rows);
}

export const sections = {
  engine,
  semantics,
  rules,
  scale,
  startup,
  larger: () => engine(true),
  depth,
  census,
};
