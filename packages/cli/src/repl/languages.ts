import type { Arguments } from "../arguments.js";
import { definitionNamed, loadBundled } from "../choice.js";
import type { Desk, Subject } from "../desk.js";
import { lambdaDesk } from "../lambda/desk.js";
import { Session } from "./session.js";

/** A session in whichever language. */
export type AnySession = Pick<Session<never, never>, keyof Session<never, never>>;

export const sessionAt = async <P, S extends Subject<P>>(
  desk: Desk<P, S>,
  args: Arguments,
): Promise<AnySession> => new Session(desk, args, await desk.extraAnswers?.());

/**
 * A new session in the language that a name or a path stands for. The command line's plugins were written for the
 * language that it chose, whose definition is called `first`, and so they come back only with that one.
 */
export async function sessionIn(
  name: string,
  args: Arguments,
  first: string | undefined,
): Promise<AnySession> {
  const source = await definitionNamed(name);
  const kept = source?.name === first ? args : args.without("plugin");
  const needs = { extras: true };
  if (source === undefined) return sessionAt(await lambdaDesk(kept, needs), kept);
  return sessionAt(await (await import("../defined/desk.js")).definedDesk(source, kept, needs), kept);
}

/** The names that `:language` takes, with the present language in brackets. */
export async function listLanguages({ language }: AnySession): Promise<string> {
  const bundled = await loadBundled();
  const names = [...bundled].map(([name, { text }]) => (text === language.rules ? `[${name}]` : name));
  const isOwn = language.rules !== undefined && !names.some((name) => name.startsWith("["));
  return [
    language.rules === undefined ? "[λ]" : "λ",
    ...names,
    ...(isOwn ? [`[${language.name}]`] : []),
  ].join(" ");
}
