import type { Format } from "./format.js";
import { layOut } from "./lay-out.js";
import { FONT, frameOf, type Shape, shapesOf } from "./shapes.js";

const escapeXml = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const written = (attributes: Shape["attributes"]): string =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join("");

function element(shape: Shape | string): string {
  if (typeof shape === "string") return escapeXml(shape);
  const { tag, attributes, children } = shape;
  return `<${tag}${written(attributes)}${children ? `>${children.map(element).join("")}</${tag}>` : "/>"}`;
}

export const svg: Format = {
  name: "svg",
  kind: "page",
  width: 130,
  arrows: true,
  write(sheet) {
    const marks = layOut(sheet);
    const frame = frameOf(marks);
    const viewBox = `0 0 ${frame.width} ${frame.height}`;
    return [
      `<svg${written({ xmlns: "http://www.w3.org/2000/svg", ...frame, viewBox, role: "img", ...FONT })}>`,
      `<title>${escapeXml(sheet.title)}</title>`,
      element({ tag: "rect", attributes: { ...frame, fill: "#fff" } }),
      ...marks.flatMap(shapesOf).map(element),
      "</svg>\n",
    ].join("\n");
  },
};
