// For the playground, which is bundled from source. The exports map closes it to everyone else.
export { fit } from "./fit.js";
export { formats } from "./formats.js";
export { marksOf } from "./grid.js";
export { legendFor } from "./legend.js";
export { type Folding, Outline } from "./outline.js";
export { cellsIn, FONT, frameOf, type Rectangle, rectangleOf, type Shape, shapesOf } from "./shapes.js";
export { sheetOf } from "./sheet.js";
export { split } from "./split.js";
