// Transform to CPS, compile, run, and compare with the source. Build the packages first: npm run build.
import { cps } from "@coeval/cps";
import { pipeline, workbenchLayer } from "@coeval/driver";
import { machine } from "@coeval/machine";
import { bigStep } from "@coeval/semantics-big-step";
import { print, readTerm } from "@coeval/syntax";
import { Effect } from "effect";

const throughCps = pipeline({ via: ["cps"], semantics: "machine" });
const program = throughCps(readTerm("(\\f. f (f 7)) (\\x. x)"));
const { source, target, departure } = Effect.runSync(
  Effect.provide(program, workbenchLayer([bigStep, cps, machine])),
);

for (const { by, outcome } of [source, target])
  console.log(`${by}: ${print(outcome.value)} in ${outcome.steps} steps`);
console.log(departure ?? "they agree");
