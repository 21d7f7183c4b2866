import {
  compile,
  initialState,
  layOutCode,
  printState,
  type Stack,
  type State,
  states,
} from "@coeval/machine";
import type { Term } from "@coeval/syntax";
import { type Bench, meterOf } from "@coeval/workbench";
import type { Questions } from "../../protocol.js";
import { remembered } from "../remembered.js";
import { goesOn, type Kept, outlineOf } from "./kept.js";

const MOST = { states: 100_000, compileSeconds: 1, entries: 30 };
const WIDTHS = { row: 200, entry: 300, code: 40, instruction: 2000 };

function execution(bench: Bench<Term>, term: Term, nop: boolean): Kept<State> {
  const items: State[] = [];
  const code = compile(term, { nop, meter: meterOf(bench, { timeout: MOST.compileSeconds }) });
  for (const state of states(initialState(code))) if (items.push(state) >= MOST.states) return goesOn(items);
  return { items, ending: `It ends in a ${items.at(-1)?.code ? "stuck" : "final"} state.` };
}

/** The first entries of a linked list. */
function listed<L>(
  first: L | undefined,
  next: (link: L) => L | undefined,
  show: (link: L) => string,
): string[] {
  const entries: string[] = [];
  let link = first;
  for (; link !== undefined && entries.length < MOST.entries; link = next(link)) entries.push(show(link));
  return link === undefined ? entries : [...entries, "…"];
}

/** A value or a frame, as a stack of one entry prints it. */
const entryText = (top: NonNullable<Stack>["top"]): string =>
  printState(
    { code: undefined, env: undefined, stack: { top, below: undefined } },
    WIDTHS.entry,
  ).stack.replace(/\.ε$/, "");

export function machineQuestions(
  bench: Bench<Term>,
  term: () => Term,
): Pick<Questions, "machine" | "machineRows" | "machineState"> {
  const run = remembered((nop: boolean) => execution(bench, term(), nop));
  return {
    machine: (nop) => outlineOf(run(nop)),
    machineRows: (nop, { from, to }) =>
      run(nop)
        .items.slice(from, to)
        .map((state) => Object.values(printState(state, WIDTHS.row))),
    machineState(nop, place) {
      const state = run(nop).items[place];
      return {
        code: listed(
          state?.code,
          ({ rest }) => rest,
          ({ first }) => layOutCode({ first, rest: undefined }, WIDTHS.code, WIDTHS.instruction).text,
        ),
        stack: listed(
          state?.stack,
          ({ below }) => below,
          ({ top }) => entryText(top),
        ),
        env: listed(
          state?.env,
          ({ rest }) => rest,
          ({ value }) => entryText(value),
        ),
      };
    },
  };
}
