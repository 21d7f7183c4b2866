import { UsageError } from "./errors.js";

export interface Flag {
  /** What its value is called in the help. Without this, it is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
  /** Whether only the built-in λ-calculus has it. */
  readonly lambdaOnly?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

/** A flag with its value, or an operand, whose `name` is empty. */
interface Given {
  readonly name: string;
  readonly value: string;
}

/** A parsed command line. Each getter throws `UsageError` for a value that does not fit. */
export class Arguments {
  /** In order, since files and `-e` terms are read in the order given. */
  readonly given: readonly Given[];

  constructor(given: readonly Given[]) {
    this.given = given;
  }

  get operands(): string[] {
    return this.all("");
  }

  all(name: string): string[] {
    return this.given.filter((flag) => flag.name === name).map(({ value }) => value);
  }

  without(name: string): Arguments {
    return new Arguments(this.given.filter((flag) => flag.name !== name));
  }

  has(name: string): boolean {
    return this.given.some((flag) => flag.name === name);
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  /** The names in a repeatable, comma-separated flag. */
  list(name: string): string[] | undefined {
    const names = this.all(name).flatMap((value) => value.split(",").map((part) => part.trim()));
    return this.has(name) ? names : undefined;
  }

  choice<const C extends string>(name: string, choices: readonly C[]): C | undefined {
    const text = this.text(name);
    const chosen = choices.find((choice) => choice === text);
    if (text === undefined || chosen) return chosen;
    throw new UsageError(`--${name} takes one of ${choices.join(", ")}, not "${text}"`);
  }

  /** Also as `1e6` or `1_000_000`. */
  whole(name: string, least = 0, most = Number.MAX_SAFE_INTEGER): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = /^\d+(_\d+)*$|^\d+(\.\d+)?e\d+$/.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new UsageError(`--${name} takes a whole number from ${least} to ${most}, not "${text}"`);
  }

  /** A positive number with an optional unit. `units` gives the worth of each, and of none under "". */
  quantity(name: string, units: Readonly<Record<string, number>>, example: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, digits, unit = ""] = /^(\d*\.?\d+) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
    const value = Number(digits) * (Object.hasOwn(units, unit) ? (units[unit] ?? 0) : 0);
    if (value > 0) return value;
    throw new UsageError(`--${name} takes a positive number, such as ${example}, not "${text}"`);
  }
}

export function parseArguments(words: readonly string[], flags: Flags, command: string): Arguments {
  const given: Given[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") given.push(...rest.splice(0).map((value) => ({ name: "", value })));
    else if (word === "-" || !word.startsWith("-")) given.push({ name: "", value: word });
    else {
      const [, written = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
      const found = Object.entries(flags).find(
        ([name, { short }]) => written === `--${name}` || (short && written === `-${short}`),
      );
      if (!found)
        throw new UsageError(`${command} has no option ${written}; see \`coeval ${command} --help\``);
      const [name, flag] = found;
      if (!flag.value && attached !== undefined) throw new UsageError(`${written} takes no value`);
      const value = flag.value ? (attached ?? rest.shift()) : "";
      if (value === undefined) throw new UsageError(`${written} needs a value: ${written} ${flag.value}`);
      given.push({ name, value });
    }
  }
  return new Arguments(given);
}
