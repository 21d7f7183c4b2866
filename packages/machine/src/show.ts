import { type Environment, MAX_PRINT_LENGTH, type Printed } from "@coeval/syntax";
import type { Code } from "./code.js";
import type { Stack, State, Value } from "./transition.js";

/** Text, or more of it on demand. Nesting is unbounded, so `write` keeps the stack. */
type Text = Iterable<string | Text>;

function write(root: Text, maxLength: number): Printed {
  const pending = [root[Symbol.iterator]()];
  let text = "";
  for (let top = pending.at(-1); top; top = pending.at(-1)) {
    const next = top.next();
    if (next.done) pending.pop();
    else if (typeof next.value === "string") text += next.value;
    else pending.push(next.value[Symbol.iterator]());
    if (text.length > maxLength) return { text: `${text.slice(0, maxLength)}…`, truncated: true };
  }
  return { text, truncated: false };
}

function* codeText(code: Code): Text {
  if (code === undefined) yield "ε";
  for (let next = code; next; next = next.rest) {
    const { first } = next;
    if (first._tag === "Var") yield `Var(${first.index})`;
    else if (first._tag === "Const") yield `Const(${first.value})`;
    else if (first._tag === "Free") yield `Free(${first.name})`;
    else if (first._tag === "Clos") yield* ["Clos(", codeText(first.code), ")"];
    else yield first._tag;
    if (next.rest) yield ", ";
  }
}

const valueText = (value: Value): Text =>
  value._tag === "Const"
    ? [`${value.value}`]
    : ["(", codeText(value.code.code), ")[", environmentText(value.env), "]"];

function* environmentText(env: Environment<Value>): Text {
  for (let next = env; next; next = next.rest) yield* [valueText(next.value), "."];
  yield "ε";
}

function* stackText(stack: Stack): Text {
  for (let next = stack; next; next = next.below) {
    const { top } = next;
    yield top._tag === "Frame"
      ? ["(", codeText(top.code), "; ", environmentText(top.env), ")"]
      : valueText(top);
    yield ".";
  }
  yield "ε";
}

/** As in `Clos(Var(1), Ret), Const(0), App`. */
export const printCode = (code: Code, maxLength = MAX_PRINT_LENGTH): Printed =>
  write(codeText(code), Math.min(maxLength, MAX_PRINT_LENGTH));

/** Deeper code is indented no further, so that the text stays linear in the code. */
const DEEPEST_INDENT = 40;

function* codeLines(code: Code, width: number, indent: number): Text {
  const newLine = (spaces: number): string => `\n${" ".repeat(Math.min(spaces, DEEPEST_INDENT))}`;
  const room = Math.max(20, width - Math.min(indent, DEEPEST_INDENT) - 1);
  let used = 0;
  for (let next = code; next; next = next.rest) {
    const { first } = next;
    const { text, truncated } = write(
      codeText({ first, rest: undefined }),
      first._tag === "Clos" ? room : Infinity,
    );
    if (next !== code) yield used + text.length + 2 > room ? `,${newLine(indent)}` : ", ";
    used = next === code || used + text.length + 2 > room ? text.length : used + text.length + 2;
    if (!truncated || first._tag !== "Clos") yield text;
    else
      yield* ["Clos(", newLine(indent + 2), codeLines(first.code, width, indent + 2), newLine(indent), ")"];
  }
}

/** As `printCode`, over lines of about `width` characters. A closure that needs more than one has its code indented. */
export const layOutCode = (code: Code, width: number, maxLength = MAX_PRINT_LENGTH): Printed =>
  write(code ? codeLines(code, width, 0) : codeText(code), Math.min(maxLength, MAX_PRINT_LENGTH));

/** The paper's three columns, each cut at `maxLength`. A return frame is written `(C; E)`. */
export const printState = (state: State, maxLength: number): Record<keyof State, string> => ({
  code: write(codeText(state.code), maxLength).text,
  stack: write(stackText(state.stack), maxLength).text,
  env: write(environmentText(state.env), maxLength).text,
});
