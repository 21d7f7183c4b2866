import type { Plugin, Renderer } from "@coeval/core";
import { rendererOf } from "./format.js";
import { formats } from "./formats.js";

export { texText } from "./tex-text.js";

/** It reads only drawings, and so is a plugin for any language. */
export const render: Pick<Plugin<unknown>, "name"> & { readonly renderers: readonly Renderer<unknown>[] } = {
  name: "render",
  renderers: formats.map(rendererOf),
};
