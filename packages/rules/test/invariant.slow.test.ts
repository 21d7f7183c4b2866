import { expect, it } from "vitest";
import { evidenceOf, language, mlPrograms, whilePrograms } from "./invariants.js";

it.each([
  ["while", "big-step", whilePrograms(400, 2), 0.85],
  ["ml", "big-step", mlPrograms(60, 3), 0.7],
  ["ml", "machine", mlPrograms(25, 4), 0.3],
])(
  "in %s, by %s, proves no seeded program that ends, and most that run on",
  { timeout: 300_000 },
  (name, semantics, programs, share) => {
    const made = language(name);
    const counts = { late: 0, running: 0, proved: 0 };
    for (const text of programs) {
      const { verdict, steps } = made.outcome(text, { semantics, fuel: 150_000 });
      // The prover's own sample sees the end of a short run.
      if (verdict === "diverges" || steps < 500) continue;
      const isProved = evidenceOf(made, text, { semantics, effort: 150_000 }) !== undefined;
      expect(verdict === "unknown" || !isProved, text).toBe(true);
      counts[verdict === "unknown" ? "running" : "late"]++;
      counts.proved += Number(isProved);
    }
    expect(counts.late).toBeGreaterThan(0);
    expect(counts.proved).toBeGreaterThan(share * counts.running);
  },
);
