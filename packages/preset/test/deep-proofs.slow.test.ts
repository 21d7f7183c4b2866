import { prove, render, saveProof, verify, workbenchLayer } from "@coeval/driver";
import { loadAllPlugins } from "@coeval/preset";
import { Effect } from "effect";
import { describe, expect, it } from "vitest";
import { deep, t } from "#testing/terms";

const layer = workbenchLayer(await loadAllPlugins(), { budget: { fuel: 50_000 } });
const now = (operation) => Effect.runSync(Effect.provide(operation, layer));
const verified = async (text) => (await Effect.runPromise(Effect.provide(verify(text), layer)))[0];

const SYSTEMS = ["big-step", "small-step", "closures", "types", "coevaluation", "closures-coevaluation"];

describe.each(SYSTEMS)("%s", (system) => {
  it.each(Object.entries(deep(6000)))("needs no native stack for deep %s", async (_, text) => {
    const proved = now(prove(t(text), { system }));
    expect(now(render(proved, "text"))).toBeTruthy();
    expect(await verified(now(saveProof(proved)))).toMatchObject({ valid: true, system });
  });
});
