import { adapt, causeIn, checkOutside, crashOf } from "@coeval/check";
import { lambdaCalculus, lambdaDialects, lambdaSamples } from "@coeval/driver";
import { sample } from "@coeval/generate";
import { flow } from "@coeval/prover-flow";
import { bigStep } from "@coeval/semantics-big-step";
import { print, size } from "@coeval/syntax";
import { createBench } from "@coeval/workbench";
import { describe, expect, it } from "vitest";
import { answer, characters } from "#testing/mannered";
import { t } from "#testing/terms";

const bench = createBench({ ...lambdaCalculus, samples: lambdaSamples }, [bigStep, flow]);
const line = (text) => ({ kind: "line", text });

/** A program that starts for each term, without the cost of a process. It never shows its prompt in time. */
function program(character, changes = {}) {
  const manners = { ...characters[character], ...changes };
  const { banner, prompt = "" } = manners;
  return (text, framing) => {
    const { out, err } = answer(text, manners);
    if (framing.prompt) return { kind: "silence" };
    const all = `${banner ? `${banner}\n` : ""}${prompt}${err ? "" : `${out}\n${prompt}`}`;
    if (!framing.whole && all.trimEnd().includes("\n")) return { kind: "flood", detail: "" };
    const ending = "it exited with status 2";
    return err && all === "" ? crashOf(ending, err) : { ...line(all), ...(err && { errors: err, ending }) };
  };
}

const reach = (reply, more) => ({
  dialects: lambdaDialects,
  connect: async (framing) => ({ ask: async (text) => reply(text, framing), width: more?.width }),
  cases: 90,
  ...more,
});

async function check(reply, more) {
  const report = await checkOutside(bench, reach(reply, more));
  const { counterexample } = report.laws[0];
  return {
    ...report,
    ...counterexample,
    term: counterexample && print(counterexample.term),
    notes: report.notes.join("\n"),
  };
}

describe("adapt finds a program's manners, and no more, and the program then passes", () => {
  const pattern = expect.any(String);
  it.each([
    ["plain", {}],
    [
      "machine",
      { lambda: "\\x -> a", answer: pattern, function: pattern, wrong: pattern, maxInteger: 2n ** 62n - 1n },
    ],
    ["script", { pure: true, shortNames: true }],
    [
      "textbook",
      { lambda: "lambda x. a", terminator: ";", answer: pattern, stuck: true, maxInteger: 2n ** 31n - 1n },
    ],
    ["zoo", { lambda: "^x. a", answer: pattern, pure: true }],
    [
      "toplevel",
      {
        lambda: "fun x -> a",
        terminator: ";;",
        answer: pattern,
        function: pattern,
        wrong: pattern,
        anyOrder: true,
      },
    ],
    ["mute", { pure: true, function: "^<closure>" }],
    ["neutral", { stuck: true, noWrong: true }],
    ["careful", { wrong: "Error: cannot call", unknown: "Error: too many steps" }],
  ])("%s", async (name, expected) => {
    const reply = program(name, { lazy: false });
    const { manners } = await adapt(bench, reach(reply));
    expect(manners).toEqual(expected);
    expect(await check(reply, { manners })).toMatchObject({ ok: true, cases: 90 });
  });
});

describe("adapt hides no bug", () => {
  it.each([
    [
      "machine",
      { mutates: true },
      { expected: expect.stringMatching(/^value: \d/), actual: expect.stringMatching(/^\d$/) },
    ],
    ["mute", { mutates: true }, { expected: expect.stringMatching(/^value/) }],
    ["script", { dropsParentheses: true }, { actual: expect.stringMatching(/^λ(.)\. \1 \1 \1$/) }],
    ["script", { omegaIsValue: true }, { term: "(\\x. x x) (\\x. x x)" }],
    ["zoo", { lazy: true }, { notes: expect.stringContaining("call by name") }],
    ["careful", { limit: "Error: cannot call 0" }, { actual: expect.stringMatching(/^wrong/) }],
  ])("%s with %o", async (name, bug, failure) => {
    const reply = program(name, bug);
    const { manners } = await adapt(bench, reach(reply));
    expect(await check(reply, { manners, cases: 100 })).toMatchObject({ ok: false, ...failure });
  });

  it.each([
    ["says nothing", () => ({ kind: "silence" })],
    ["echoes", line],
    ["always complains of a function", () => line("Error: not a function")],
    ["always says 58", () => line("58")],
  ])("a program that %s is not understood", async (_, reply) => {
    const dialects = { ...lambdaDialects, spellings: lambdaDialects.spellings.slice(0, 8) };
    expect(await adapt(bench, reach(reply, { dialects }))).toMatchObject({ understood: false, manners: {} });
  });
});

it.each([
  ["script", {}, /--adapt.*--pure/],
  ["plain", { bits: 32 }, /--max-integer/],
  ["plain", { backwards: true }, /--any-order/],
  ["plain", { errors: "term" }, /--stuck/],
  ["plain", { errors: "die" }, /--wrong/],
  ["plain", { functions: "opaque" }, /--function/],
])("without adapt, %s with %o fails, and a note names the flag", async (name, changes, note) => {
  expect(await check(program(name, changes), { cases: 300 })).toMatchObject({
    ok: false,
    notes: expect.stringMatching(note),
  });
});

it("to go on past an applied constant is named as a choice", async () => {
  expect((await check(program("neutral"), { manners: { stuck: true } })).notes).toContain("--no-wrong");
});

it("an overflowed stack is not wrong, whatever --wrong matches", async () => {
  const overflows = () => line("Error: Stack overflow");
  const on = async (text) => (await check(overflows, { terms: [t(text)], manners: { wrong: "Error" } })).ok;
  expect([await on("0 0"), await on("omega")]).toEqual([false, true]);
});

it.each([
  ["0 0", "0 0", true],
  ["id (id 1 2) 3", "(\\x. x) (1 2) 3", true],
  ["id (1 2)", "1 2", true],
  ["id 1 2", "(\\x. x) 1 2", false],
  ["1 2", "1 3", false],
  ["1 2", "error", false],
  ["omega", "(\\x. x x) (\\x. x x)", false],
])("with --stuck, %s answered by %s passes: %s", async (text, given, ok) => {
  expect((await check(() => line(given), { terms: [t(text)], manners: { stuck: true } })).ok).toBe(ok);
});

it("with --pure, no constant is sent: not as a sample, nor in shrinking, nor as the probe", async () => {
  const [sent, reply] = [[], program("plain", { mutates: true })];
  const spy = (text, framing) => sent.push(text) && reply(text, framing);
  expect((await check(spy, { manners: { pure: true } })).ok).toBe(false);
  expect(sent.filter((text) => /\b\d/.test(text))).toEqual([]);
});

it("a printer that drops parentheses falls within 100 cases, with constants or without", async () => {
  for (const pure of [true, false])
    expect(
      (await check(program("plain", { dropsParentheses: true }), { cases: 100, manners: { pure } })).ok,
    ).toBe(false);
});

it("shrinking keeps the kind of failure, and the report has the first one too", async () => {
  const reply = (text) =>
    /\d/.test(text) ? crashOf("it exited with status 1", "") : line(text.replace(/[()]/g, ""));
  const { term, actual, original } = await check(reply, { terms: [t("\\y. \\x. x (x x) y")] });
  expect([actual, original.actual]).toEqual([term.replace(/[()]/g, ""), "\\y. \\x. x x x y"]);
  expect(size(t(term))).toBeLessThanOrEqual(6);
});

it("a number of cases is the number of different terms that are sent", async () => {
  const [sent, reply] = [[], program("plain")];
  const report = await check((text, framing) => sent.push(text) && reply(text, framing), {
    cases: 300,
    width: 3,
  });
  expect([report.ok, report.thin, sent.length, new Set(sent).size]).toEqual([true, false, 300, 300]);
});

it("a pass on few samples is called thin", async () => {
  expect(await check(program("plain"), { cases: 40 })).toMatchObject({
    ok: true,
    thin: true,
    notes: expect.stringContaining("only 40"),
  });
});

it("side by side, the failure is the one that comes first", async () => {
  const reply = program("plain", { mutates: true });
  const uneven = async (text, framing) => {
    for (let turn = 0; turn < 50 - text.length; turn++) await undefined;
    return reply(text, framing);
  };
  const [alone, together] = [await check(reply), await check(uneven, { width: 8 })];
  expect(together).toMatchObject({ term: alone.term, cases: alone.cases, mix: alone.mix });
});

it("runs that disturb one another are not blamed, and go one at a time", async () => {
  const reply = program("plain");
  let shared = "";
  const sharing = async (text, framing) => {
    shared = text;
    await undefined;
    return reply(shared, framing);
  };
  expect(await check(sharing, { width: 4, cases: 30 })).toMatchObject({
    ok: true,
    cases: 30,
    notes: expect.stringContaining("--jobs 1"),
  });
});

it.each([
  ["loops on one term", (text) => text === "0", false],
  ["loops on every term", () => false, false],
  ["needs longer for every term", (_, seconds) => seconds > 2, true],
])("for a program that %s, the advice on a longer timeout is right", async (_, answers, advised) => {
  const ask = async (text, seconds) => (answers(text, seconds) ? line(text) : { kind: "silence" });
  const { notes } = await check(undefined, { terms: [t("0 0")], connect: async () => ({ ask }) });
  expect([notes.includes("--timeout"), notes.includes("loops")]).toEqual([advised, !advised]);
});

it("a program with manners may mark its fresh names, and they stay apart", () => {
  const { denotes } = lambdaDialects.of({ prompt: "> " }, false);
  expect(
    ["λc. λc^. c", "λx#1. λx#2. x#1", "λc. λc^. c^"].map((text) => denotes(text, t("\\x y. x"))),
  ).toEqual([true, true, false]);
});

it("every spelling reads back as the term that was written", () => {
  const spellings = [
    ...lambdaDialects.spellings.filter(({ terminator }) => !terminator),
    { shortNames: true },
    { lambda: "fn x => a end", apply: "(a)b" },
  ];
  for (const manners of spellings) {
    const dialect = lambdaDialects.of(manners, false);
    for (let index = 0; index < 40; index++) {
      const term = sample("closed", 7, index);
      const text = dialect.write(term);
      if (text !== undefined)
        expect([manners, text, dialect.denotes(text, term)]).toEqual([manners, text, true]);
    }
  }
});

it.each([
  [
    "/a/b.js:9\n    throw new Error('Bad');\n    ^\n\nError: Bad\n    at f (/a/error.js:9:1)\n\nNode.js v20.1.0\n",
    "Error: Bad",
  ],
  [
    'Traceback (most recent call last):\n  File "a.py", line 2\n    raise Error(x)\nKeyError: 1\n\nDuring that, another exception:\n\nTraceback (most recent call last):\n  File "a.py", line 4\n    raise Stuck\nStuck\n',
    "Stuck",
  ],
  [
    "main: no such name\nCallStack (from HasCallStack):\n  error, called at Eval.hs:3:1 in main:Eval\n",
    "main: no such name",
  ],
  [
    "thread 'main' panicked at src/main.rs:\nnot a function\nnote: run with `RUST_BACKTRACE=1`\n",
    "thread 'main' panicked at src/main.rs: not a function",
  ],
  [
    'Exception in thread "main" Stuck: 0\n\tat Errors.raise(Errors.java:3)\n',
    'Exception in thread "main" Stuck: 0',
  ],
  [
    "panic: stuck\n\ngoroutine 1 [running]:\nmain.evalError()\n\t/a/main.go:3\nexit status 2\n",
    "panic: stuck",
  ],
  [
    "car: contract violation\n  expected: pair?\n  context...:\n   /a/error.rkt:1:0\n",
    "car: contract violation",
  ],
  ["starting\nit broke\n", "it broke"],
])("the line that says what happened in %j", (errors, cause) => expect(causeIn(errors)).toBe(cause));
