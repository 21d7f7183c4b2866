// The plain census: every application of a size, one by one on one thread, with the provers for what is left.
import { Meter } from "@coeval/core";
import { countValues, enumerate } from "@coeval/generate";
import { flow } from "@coeval/prover-flow";
import { run } from "@coeval/semantics-small-step";
import { plainMachine } from "./contenders.js";

const size = Number(process.argv[2]);
const counts = { value: Number(countValues(size)), diverges: 0, unknown: 0 };

function classify(term) {
  if (plainMachine(term, 50)) return "value";
  const { verdict } = run(term, new Meter({ fuel: 400 }));
  if (verdict !== "unknown") return verdict;
  return flow.provers.some((prover) => prover.prove(term, new Meter(), 60_000))
    ? "diverges"
    : run(term, new Meter({ fuel: 200_000 })).verdict;
}

enumerate(size, { from: counts.value }, (term) => counts[classify(term)]++);
console.log(JSON.stringify(counts));
