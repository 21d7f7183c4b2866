import { render } from "@coeval/render";

export const drawn = (format, step, layout = {}, more = {}) =>
  render.renderers
    .find(({ name }) => name === format)
    .render(
      {
        title: "The title",
        drawing: { explanation: ["Why."], tree: { root: 0, size: 2 ** 30, step }, ...more },
      },
      layout,
    );

const axiom = { rule: "ax", line: "single", conclusion: "side ⇒ side", premises: [] };

/** A chain of coinductive steps, whose last comes back to the step `entry`. */
export const lasso = (length, entry) => (n) =>
  n < 0
    ? axiom
    : {
        rule: "co",
        line: "double",
        conclusion: `link${n} ⇒∞`,
        premises: [-1, n + 1 < length ? n + 1 : entry],
      };

/** A finite chain, whose last step has this line. */
export const tower =
  (height, line = "single") =>
  (n) => ({
    rule: "fun",
    line: n === height ? line : "single",
    conclusion: `level${n} ⇒ 0`,
    premises: n < height ? [n + 1] : [],
  });

export const bush = (n) => ({
  rule: "r",
  line: "single",
  conclusion: `node${n} ⇒ (a b)`,
  premises: n < 2 ** 29 ? [2 * n + 1, 2 * n + 2] : [],
});
