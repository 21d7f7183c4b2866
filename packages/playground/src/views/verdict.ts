import { button, type Child, h, legendOf, sentence, withCode } from "../dom.js";
import type { Answer, FullAnswer, Reading, Remark } from "../protocol.js";

const HEADLINES: Record<Answer["verdict"], string> = {
  value: "It evaluates.",
  wrong: "It goes wrong.",
  diverges: "It diverges: it runs for ever.",
  unknown: "Unknown: no end, and no proof that there is none.",
  error: "The rules are at fault.",
};

export const grouped = (count: number): string => count.toLocaleString("en");

/** A remark, whose place is a link into the editor. */
export function remarkView(remark: Remark, goTo: () => void, lead = ""): HTMLElement {
  const place = Object.assign(button(`Line ${remark.line}, column ${remark.column}`, goTo), {
    className: "link",
  });
  const end = /[.?\n]/.test(remark.message.slice(-1)) || remark.message.includes("\n") ? "" : ".";
  return h("p", { class: "lines" }, lead, place, ": ", ...withCode(remark.message + end));
}

export const problemsView = (
  problems: NonNullable<Reading["problems"]>,
  goTo: (remark: Remark) => void,
): Node[] => [
  h("h2", { class: "error" }, `The ${problems.in} cannot be read.`),
  ...problems.all.map((problem) => remarkView(problem, () => goTo(problem))),
];

export const emptyView = (lack = "the text is empty"): Node[] => [
  h("h2", { class: "faint" }, "There is no program yet."),
  h("p", {}, ...withCode(sentence(lack))),
];

function outputView({ events, complete }: NonNullable<FullAnswer["output"]>): Child {
  const text = [...events, ...(complete ? [] : ["…"])].join("   ");
  return (
    events.length > 0 && h("div", { id: "output" }, h("h3", {}, "Output"), h("pre", { tabindex: "0" }, text))
  );
}

export function verdictView(answer: FullAnswer): Child[] {
  const { verdict, detail, more, legend, steps, unit, by, hint, output } = answer;
  const effort = steps === undefined ? "Found" : `After ${grouped(steps)} ${unit}${steps === 1 ? "" : "s"},`;
  return [
    h("h2", { class: verdict }, HEADLINES[verdict]),
    h("pre", { tabindex: "0" }, verdict === "unknown" ? sentence(detail) : detail),
    more.length > 0 && h("pre", { class: "more", tabindex: "0" }, more.join("\n")),
    legendOf(legend),
    output && outputView(output),
    by !== "" && h("p", { class: "faint" }, `${effort} by ${by}.`, ...withCode(hint ? ` Hint: ${hint}` : "")),
  ];
}
