import type { Meter } from "./meter.js";
import { withinLimits } from "./outcome.js";
import type { ProofSystem, Search } from "./proof-system.js";

/** Where the run itself saw no call recur, a derivation is unlikely to close. It gets this many steps. */
const LONG_SHOT = 20_000;

/** The `find` of a proof system whose `derive` follows the run, and throws `LimitReached` if it cannot finish. */
export const searchForVerdict =
  <P, Data>(derive: (program: P, meter: Meter) => Data): ProofSystem<P, Data>["find"] =>
  (program, meter, outcome): Search<Data> => {
    const known = outcome();
    const unlikely =
      known.verdict === "unknown" || (known.verdict === "diverges" && known.evidence.kind !== "recurrence");
    return withinLimits(
      () => ({ found: true, data: derive(program, meter.fork(unlikely ? { fuel: LONG_SHOT } : {})) }),
      (limit) => ({
        found: false,
        answer: "unknown",
        why: unlikely
          ? "no call was seen to recur, so no finite graph of rules was found"
          : `the derivation outgrew the ${limit} limit`,
      }),
    );
  };
