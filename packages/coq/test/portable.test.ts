import { prove, render } from "@coeval/driver";
import { loadAllPlugins } from "@coeval/preset";
import { Effect } from "effect";
import { expect, it } from "vitest";
import { using } from "#testing/bench";
import { t } from "#testing/terms";

it.each(["let rec count n = count (succ n) in count zero", "(\\a. a a) (\\a. a (\\b. a (a (\\c. b))))"])(
  "the file for %s uses nothing that Rocq 9.2 deprecates and Coq 8.16 can do without",
  async (text) => {
    const term = t(text);
    const source = using(await loadAllPlugins())(
      Effect.flatMap(prove(term, { format: "coq" }), (proved) => render(proved, "coq")),
    );
    expect(source).toMatch(/Set Warnings "-deprecated-from-Coq".\nFrom Coq Require/);
    expect(source).not.toMatch(/^Require|^Notation \w/m);
  },
);
