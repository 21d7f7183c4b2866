import type { Renderer } from "@coeval/core";
import { type Medium, type Sheet, sheetOf } from "./sheet.js";

/** A way to write a sheet. */
export interface Format extends Medium {
  readonly name: string;
  write(sheet: Sheet): string;
}

export const rendererOf = (format: Format): Renderer<unknown> => ({
  name: format.name,
  render: (exhibit, layout) => format.write(sheetOf(exhibit, format, layout)),
});
