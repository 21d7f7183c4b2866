import { Meter } from "@coeval/core";
import { run } from "@coeval/semantics-fast";
import { run as reference } from "@coeval/semantics-small-step";
import { alphaEqual } from "@coeval/syntax";
import { expect, it } from "vitest";
import { t } from "#testing/terms";

it("live data survives both kinds of collection, and a stack that grows", () => {
  const term = t(`
    let rec copy n = n (\\u. szero) (\\p. (\\q. pair q 7) (copy p)) in
    copy (mul four five two ssucc szero)`);
  const [actual, expected] = [run(term, new Meter()), reference(term, new Meter())];
  expect(actual.steps).toBe(expected.steps);
  expect(alphaEqual(actual.value, expected.value)).toBe(true);
});
