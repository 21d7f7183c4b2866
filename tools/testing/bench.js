import { workbenchLayer } from "@coeval/driver";
import * as Effect from "effect/Effect";

/** Runs operations of the driver with these plugins. */
export const using =
  (plugins, budget = { fuel: 100_000 }) =>
  (operation) =>
    Effect.runSync(Effect.provide(operation, workbenchLayer(plugins, { budget })));

export const withSemantics = (name, run) => ({ name, semantics: [{ name, run }] });
