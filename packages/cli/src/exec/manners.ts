import type { Manners } from "@coeval/check";
import type { Arguments } from "../arguments.js";
import { messageOf, UsageError } from "../errors.js";
import { mannerFlags } from "./flags.js";

type Name = keyof typeof mannerFlags;

function line(args: Arguments, name: Name): string | undefined {
  const text = args.text(name);
  if (text === "" || text?.includes("\n")) throw new UsageError(`--${name} takes some text on one line`);
  return text;
}

function pattern(args: Arguments, name: Name): string | undefined {
  const text = line(args, name);
  if (text === undefined) return undefined;
  let matchesNothing: boolean;
  try {
    matchesNothing = new RegExp(text).test("");
  } catch (error) {
    throw new UsageError(
      `--${name} takes a regular expression: ${messageOf(error).split(": ").at(-1)?.toLowerCase()} in "${text}"`,
    );
  }
  if (matchesNothing && name !== "answer")
    throw new UsageError(`--${name} "${text}" matches an empty reply, so it would match any`);
  return text;
}

function integer(args: Arguments, name: Name): bigint | undefined {
  const text = args.text(name);
  if (text === undefined || /^\d+$/.test(text)) return text === undefined ? undefined : BigInt(text);
  throw new UsageError(`--${name} takes a whole number, such as 2147483647, not "${text}"`);
}

/** Only the settings that were given are present. */
export function mannersOf(args: Arguments): Manners {
  const flag = (name: Name): true | undefined => args.has(name) || undefined;
  const all: Manners = {
    preamble: flag("preamble") && args.all("preamble").join("\n"),
    prompt: line(args, "prompt"),
    prefix: line(args, "prefix"),
    terminator: line(args, "terminator"),
    lambda: line(args, "lambda"),
    apply: line(args, "apply"),
    shortNames: flag("short-names"),
    answer: pattern(args, "answer"),
    function: pattern(args, "function"),
    wrong: pattern(args, "wrong"),
    unknown: pattern(args, "unknown"),
    stuck: flag("stuck"),
    pure: flag("pure"),
    maxInteger: integer(args, "max-integer"),
    anyOrder: flag("any-order"),
    noWrong: flag("no-wrong"),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** The words of a command line that gives these manners. */
export function flagsFor(manners: Manners): string[] {
  const settings = new Map(
    Object.entries(manners).map(([name, value]) => [name.replace(/[A-Z]/g, "-$&").toLowerCase(), value]),
  );
  return Object.keys(mannerFlags).flatMap((name) => {
    const value = settings.get(name);
    if (value === undefined) return [];
    return value === true ? [`--${name}`] : `${value}`.split("\n").flatMap((part) => [`--${name}`, part]);
  });
}
