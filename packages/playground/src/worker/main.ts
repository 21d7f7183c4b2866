import { type Bench, Workbench, workbenchLayer } from "@coeval/driver";
import { loadAllPlugins } from "@coeval/preset";
import * as Effect from "effect/Effect";
import type { Questions, Request, Response } from "../protocol.js";
import { questionsOn } from "./questions.js";

/** A browser cannot tell its memory, so time is what keeps a growing term from taking the tab's. */
const BUDGET = { fuel: 200_000_000, timeout: 4, memory: 512 };

const ready: Promise<Bench> = loadAllPlugins().then((plugins) =>
  Effect.runSync(
    Effect.provide(
      Workbench.useSync((bench) => bench),
      workbenchLayer(plugins, { budget: BUDGET }),
    ),
  ),
);

let latest: { readonly key: string; readonly questions: Questions } | undefined;

async function respond({ id, subject, question, args }: Request): Promise<Response> {
  try {
    const bench = await ready;
    const key = JSON.stringify(subject);
    if (latest?.key !== key) latest = { key, questions: questionsOn(bench, subject) };
    return { id, answer: Reflect.apply(latest.questions[question], undefined, args) };
  } catch (error) {
    return { id, error: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => postMessage(await respond(data)));
