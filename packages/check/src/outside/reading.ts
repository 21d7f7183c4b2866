import { printable } from "@coeval/core";
import { EXHAUSTION, noAnswer } from "./cause.js";
import type { Reply } from "./channel.js";
import { isWordy, type Manners } from "./manners.js";

/** What a reply claims, before it is compared with the truth. */
export interface Reading {
  /** A `value` is any text that is not one of the others. `exhausted` is a stack or a memory that ran out. */
  readonly claim:
    | "value"
    | "function"
    | "wrong"
    | "diverges"
    | "unknown"
    | "exhausted"
    | "silence"
    | "crash"
    | "flood";
  /** The answer, or what happened in its place. */
  readonly text: string;
  /** The events of an answer in JSON. */
  readonly output?: readonly string[];
  /** Set if it says that these are only the first events. */
  readonly partial?: boolean;
}

/** Patterns search only this much of the end of a reply, which bounds the time that they take. */
const SEARCHED = 100_000;

const matches = (pattern: string | undefined, text: string): boolean =>
  pattern !== undefined && new RegExp(pattern, "m").test(text);

/** The last match that is not blank, or its first group that matched. */
export function answerIn(text: string, pattern: string | undefined): string | undefined {
  if (pattern === undefined) return text.trim();
  return [...text.slice(-SEARCHED).matchAll(new RegExp(pattern, "gm"))]
    .map(([whole, ...groups]) => (groups.find((group) => group !== undefined) ?? whole).trim())
    .findLast((answer) => answer !== "");
}

/** All that a program gave for a term: what it wrote to either stream, and how it ended. */
export const transcriptOf = (reply: Reply): string =>
  [
    reply.text?.slice(-SEARCHED),
    reply.errors,
    reply.kind === "line" ? reply.ending : reply.kind === "crash" && reply.detail,
  ]
    .filter(Boolean)
    .join("\n");

const claimOf = (word: unknown): Reading["claim"] | undefined =>
  (["wrong", "diverges", "unknown"] as const).find((verdict) => verdict === word);

/** A field of JSON as Coeval would print it. A map may come as an object. */
const printed = (field: unknown): string =>
  typeof field === "string" ? field : (JSON.stringify(field) ?? "").replaceAll('"', "");

/** Reads the JSON of `coeval run`. Numbers are kept as text, since they may be too long for a float. */
function fromJson(text: string): Reading | undefined {
  if (!/^\{\s*"/.test(text)) return undefined;
  let json: { verdict?: unknown; value?: unknown; output?: unknown; outputComplete?: unknown };
  try {
    json = JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (all, n) => (n ? `"${n}"` : all)));
  } catch {
    return undefined;
  }
  const claim = json.verdict === "value" ? "value" : claimOf(json.verdict);
  const output =
    json.output === undefined || json.output === null ? undefined : [json.output].flat().map(printed);
  return (
    claim && {
      claim,
      text: claim === "value" ? printed(json.value) : claim,
      output,
      partial: json.outputComplete === false,
    }
  );
}

/** `understands` tells a result from other text, such as the banner before a crash. */
export function interpret(reply: Reply, manners: Manners, understands: (answer: string) => boolean): Reading {
  const wordy = isWordy(manners);
  if (reply.kind === "flood") return { claim: wordy ? "exhausted" : "flood", text: reply.detail };
  const all = transcriptOf(reply);
  const lineOf = (pattern: RegExp): string => all.split("\n").findLast((line) => pattern.test(line)) ?? all;
  if ((wordy || (manners.wrong ?? manners.unknown) !== undefined) && EXHAUSTION.test(all))
    return {
      claim: "exhausted",
      text: `it ran out of stack or memory, saying: ${lineOf(EXHAUSTION).trim()}`,
    };
  for (const claim of ["unknown", "wrong"] as const) {
    if (matches(manners[claim], all))
      return { claim, text: `${claim}, by --${claim}: ${lineOf(new RegExp(manners[claim] ?? "")).trim()}` };
  }
  if (reply.kind === "silence")
    return { claim: "silence", text: "silence: it gave no answer in time, and was stopped" };
  if (reply.kind === "crash") return { claim: "crash", text: reply.detail };
  const answer = answerIn(reply.text, manners.answer);
  const text = answer ?? reply.text.trim();
  const json = fromJson(text);
  if (json) return json;
  if (matches(manners.function, text)) return { claim: "function", text };
  const claim = claimOf(answer);
  if (claim) return { claim, text };
  if (wordy && (!answer || (reply.ending !== undefined && !understands(answer)))) {
    const wrote = reply.text.trim() && !reply.errors?.trim() ? `, having written: ${reply.text.trim()}` : "";
    return { claim: "crash", text: noAnswer(reply.ending, reply.errors ?? "") + wrote };
  }
  return { claim: "value", text };
}

/** On one line, and safe to print. */
export function describeReading({ text, output }: Reading): string {
  const whole = (text || "an empty line").replace(/\s*\n\s*/g, " ") + (output ? withOutput(output) : "");
  return printable(whole.length > 400 ? `${whole.slice(0, 400)}…` : whole);
}

export const withOutput = (events: readonly string[]): string =>
  `, with the output [${events.slice(0, 20).join(", ")}${events.length > 20 ? ", …" : ""}]`;
