import { messageOf } from "@coeval/workbench";
import type { Progress, Questions, Request, Response, Subject } from "../protocol.js";
import { lambdaQuestions } from "./lambda/questions.js";
import { lambdaSession } from "./lambda/session.js";

/** The page must stay quick whatever a link's rules make of a name or a message. */
const LONGEST_TEXT = 5000;

function bounded(data: unknown): unknown {
  if (typeof data === "string") return data.length > LONGEST_TEXT ? `${data.slice(0, LONGEST_TEXT)}…` : data;
  if (Array.isArray(data)) return data.map(bounded);
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, bounded(value)]));
}

const lambda = lambdaSession();
let latest: { readonly key: string; readonly questions: Partial<Questions> } | undefined;
let current = 0;

const send = (response: Response): void => postMessage(response);
const report = (progress: Progress): void => postMessage(bounded({ id: current, progress }));

function questionsAbout(subject: Subject, session: Awaited<typeof lambda>): Partial<Questions> {
  const key = JSON.stringify(subject);
  if (latest?.key !== key) latest = { key, questions: lambdaQuestions(session, subject, report) };
  return latest.questions;
}

addEventListener("message", async ({ data: { id, subject, question, args } }: MessageEvent<Request>) => {
  try {
    const answerer = questionsAbout(subject, await lambda)[question];
    if (answerer === undefined) throw new RangeError("only the λ-calculus has this view");
    current = id;
    const answer: unknown = Reflect.apply(answerer, undefined, args);
    send({ id, answer: question === "file" ? answer : bounded(answer) });
  } catch (error) {
    send({ id, error: messageOf(error).slice(0, LONGEST_TEXT) });
  }
});
