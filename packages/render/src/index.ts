import type { Plugin, Renderer } from "@coeval/core";
import { dot } from "./dot.js";
import { latex } from "./latex.js";
import { svg } from "./svg.js";
import { text } from "./text.js";

/** It reads only drawings, and so is a plugin for any language. */
export const render: Pick<Plugin<unknown>, "name"> & { readonly renderers: readonly Renderer<unknown>[] } = {
  name: "render",
  renderers: [text, latex, svg, dot],
};
