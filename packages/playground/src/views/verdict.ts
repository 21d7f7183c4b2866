import { h } from "../dom.js";
import type { Answer, Ask, Problem } from "../protocol.js";

const HEADLINES: Record<Answer["verdict"], string> = {
  value: "It evaluates.",
  wrong: "It goes wrong.",
  diverges: "It diverges: it runs for ever.",
  unknown: "Unknown: no end, and no proof that there is none.",
  error: "A plugin failed.",
};

const stepsOf = ({ steps }: Answer): string | undefined => steps?.toLocaleString("en");

/** A message marks its code with backquotes. */
const withCode = (message: string): (Node | string)[] =>
  message.split(/`([^`]+)`/).map((part, n) => (n % 2 === 1 ? h("code", {}, part) : part));

export const problemView = ({ message, line, column }: Problem): Node[] => [
  h("h2", { class: "error" }, "It cannot be read."),
  h("p", {}, ...withCode(`Line ${line}, column ${column}: ${message}.`)),
];

export const emptyView = (): Node[] => [
  h("h2", { class: "faint" }, "There is no term yet."),
  h("p", {}, "Write one on a line of its own."),
];

export async function verdictView(ask: Ask): Promise<Node[]> {
  const answer = await ask("verdict");
  const { verdict, detail, by, hint, numeral } = answer;
  const steps = stepsOf(answer);
  return [
    h("h2", { class: verdict }, HEADLINES[verdict]),
    h(
      "pre",
      { tabindex: "0" },
      verdict === "value" ? detail : detail.charAt(0).toUpperCase() + detail.slice(1),
    ),
    h(
      "p",
      { class: "faint" },
      `${steps === undefined ? "Found" : `After ${steps} β-step${steps === "1" ? "" : "s"}`} by ${by}.`,
      numeral !== undefined && ` As a Church numeral it is ${numeral}.`,
      ...withCode(hint ? ` Hint: ${hint}` : ""),
    ),
  ];
}

export async function comparisonView(ask: Ask): Promise<Node[]> {
  const { agree, agreement, results, findings } = await ask("comparison");
  const heading = (text: string, scope: string): HTMLElement => h("th", { scope }, text);
  const result = (answer: Answer): HTMLElement =>
    h(
      "tr",
      {},
      heading(answer.by, "row"),
      h("td", { class: answer.verdict }, answer.verdict),
      h("td", {}, stepsOf(answer) ?? (answer.verdict === "diverges" ? "∞" : "")),
      h("td", { class: "line", title: answer.detail }, answer.detail),
    );
  const finding = ([name, text]: readonly [string, string]): HTMLElement =>
    h(
      "tr",
      {},
      heading(name, "row"),
      h("td", { colspan: "3" }, text.length > 200 ? `${text.slice(0, 200)}…` : text),
    );
  return [
    h(
      "table",
      {},
      h("caption", { class: agree ? "" : "error" }, agreement),
      h(
        "thead",
        {},
        h("tr", {}, ...["semantics", "verdict", "steps", "detail"].map((title) => heading(title, "col"))),
      ),
      h("tbody", { class: "results" }, ...results.map(result)),
      h("tbody", { class: "findings" }, ...findings.map(finding)),
    ),
  ];
}
