import type { Phrase } from "@coeval/rules";
import { messageOf } from "@coeval/workbench";
import type { Progress, Questions, Request, Response, Subject } from "../protocol.js";
import { definedSession } from "./defined.js";
import { lambdaQuestions } from "./lambda/questions.js";
import { lambdaSession } from "./lambda/session.js";
import { questionsOn } from "./questions.js";
import type { Session } from "./session.js";

/** The page must stay quick whatever a link's rules make of a name or a message. */
const LONGEST_TEXT = 5000;

function bounded(data: unknown): unknown {
  if (typeof data === "string") return data.length > LONGEST_TEXT ? `${data.slice(0, LONGEST_TEXT)}…` : data;
  if (Array.isArray(data)) return data.map(bounded);
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, bounded(value)]));
}

const lambda = lambdaSession();
let latest: { readonly key: string; readonly questions: Promise<Partial<Questions>> } | undefined;
let defined: { readonly rules: string; readonly session: Promise<() => Session<Phrase>> } | undefined;
let current = 0;

const send = (response: Response): void => postMessage(response);
const report = (progress: Progress): void => postMessage(bounded({ id: current, progress }));

/** If the rules have errors, the session throws them when it is asked for, so that `read` can report them. */
function sessionFor(rules: string): Promise<() => Session<Phrase>> {
  const failed = (error: unknown) => (): never => {
    throw error;
  };
  if (defined?.rules !== rules)
    defined = { rules, session: definedSession(rules).then((each) => () => each, failed) };
  return defined.session;
}

function questionsAbout(subject: Subject): Promise<Partial<Questions>> {
  const key = JSON.stringify(subject);
  if (latest?.key === key) return latest.questions;
  const questions =
    subject.rules === undefined
      ? lambda.then((session) => lambdaQuestions(session, subject, report))
      : sessionFor(subject.rules).then((session) => questionsOn(session, subject, report));
  latest = { key, questions };
  return questions;
}

addEventListener("message", async ({ data: { id, subject, question, args } }: MessageEvent<Request>) => {
  try {
    const answerer = (await questionsAbout(subject))[question];
    if (answerer === undefined) throw new RangeError("only the λ-calculus has this view");
    current = id;
    const answer: unknown = Reflect.apply(answerer, undefined, args);
    send({ id, answer: question === "file" ? answer : bounded(answer) });
  } catch (error) {
    send({ id, error: messageOf(error).slice(0, LONGEST_TEXT) });
  }
});
