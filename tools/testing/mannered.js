// A small λ-interpreter that can put on the manners, and the bugs, of real ones.
// As a program: node mannered.js NAME [FILE], where NAME is one of `characters`.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/**
 * `head` and `arrow` spell a function, `end` ends a term, and `name` is what a name may be. `functions` says how one
 * is shown, and `errors` how going wrong is. The rest are choices, bugs, and what surrounds an answer.
 */
export const characters = {
  plain: {},
  /** A REPL that shows its machine's state, and dies of an exception. */
  machine: {
    arrow: "->",
    prompt: "> ",
    functions: "code",
    errors: "die",
    show: (v) => `${v}, [], halt`,
    bits: 62,
  },
  /** Reads a file, and has neither constants nor long names. */
  script: { pure: true, name: /^[a-z]$/, greek: true },
  /** Wraps long lines, and gives back the term that is stuck. */
  textbook: { head: "lambda ", end: ";", errors: "term", wrap: 40, bits: 31 },
  /** Greets, and is lazy until it is told otherwise. */
  zoo: { head: "^", greek: true, pure: true, banner: "Welcome to zoo 1.0", prompt: "zoo> ", lazy: true },
  /** From right to left, and says that every trouble is an error. */
  toplevel: {
    head: "fun ",
    arrow: "->",
    end: ";;",
    functions: "opaque",
    errors: "say",
    show: (v) => `it = ${v}`,
    backwards: true,
  },
  /** Shows nothing of a result. */
  mute: { pure: true, functions: "opaque" },
  /** Takes an applied constant for a value. */
  neutral: { errors: "go on" },
  /** Stops at a limit of its own. */
  careful: { errors: "say", limit: "Error: too many steps" },
};

class Stuck extends Error {}

function parse(text, { head = "\\", arrow = ".", end = "", pure, name = /^[a-z]\w*$/, bits }) {
  const tokens = (text.match(/->|;;|\w+|\S/g) ?? []).reverse();
  const expect = (test) => (test ? tokens.pop() : fail());
  const fail = () => {
    throw new SyntaxError(`unexpected ${tokens.at(-1)}`);
  };
  const term = (bound) => {
    let tree;
    for (let token = tokens.at(-1); token && token !== ")" && token !== end; token = tokens.at(-1)) {
      let atom;
      if (token === head.trim()) {
        tokens.pop();
        const param = expect(name.test(tokens.at(-1)));
        expect(tokens.at(-1) === arrow);
        atom = { param, body: term([...bound, param]) };
      } else if (token === "(") [, atom] = [tokens.pop(), term(bound), expect(tokens.at(-1) === ")")];
      else if (/^\d+$/.test(token)) atom = { n: BigInt.asUintN(bits ?? 999, BigInt(expect(!pure))) };
      else atom = { name: expect(bound.includes(token)) };
      tree = tree ? { fn: tree, arg: atom } : atom;
    }
    return tree ?? fail();
  };
  const tree = term([]);
  if (end) expect(tokens.at(-1) === end);
  return tokens.length === 0 ? tree : fail();
}

/** A closure is a function with an `env`. Under call by name, an argument is any term with one. */
function evaluate(tree, manners) {
  let steps = 0;
  const run = (term, env) => {
    if (term.name)
      return env[term.name].delayed ? run(env[term.name].delayed, env[term.name].env) : env[term.name];
    if (!term.fn) return { ...term, env };
    if (manners.omegaIsValue && JSON.stringify(term.fn) === JSON.stringify(term.arg) && term.fn.body?.fn)
      return { ...term, env };
    const early = manners.backwards && run(term.arg, env);
    const fn = run(term.fn, env);
    const arg = early || (manners.lazy ? { delayed: term.arg, env } : run(term.arg, env));
    if (!fn.param && manners.errors === "go on") return { fn, arg };
    if (!fn.param) throw Object.assign(new Stuck(`cannot call ${fn.n}`), { term: { fn, arg } });
    if (++steps > 1100) throw new RangeError(manners.limit ?? "Error: stack overflow");
    return run(fn.body, Object.assign(manners.mutates ? fn.env : { ...fn.env }, { [fn.param]: arg }));
  };
  return run(tree, {});
}

function print(term, manners, outer = {}, place = "alone") {
  const env = manners.functions === "code" ? {} : (term.env ?? outer);
  const enclosed = (text, needed) => (needed ? `(${text})` : text);
  if (term.delayed) return print(term.delayed, manners, env, place);
  if (term.name) return env[term.name] ? print(env[term.name], manners, {}, place) : term.name;
  if (term.fn) {
    const text = `${print(term.fn, manners, env, "fn")} ${print(term.arg, manners, env, "arg")}`;
    return enclosed(text, place === "arg" && !manners.dropsParentheses);
  }
  if (!term.param) return `${term.n}`;
  if (manners.functions === "opaque") return "<closure>";
  const body = print(term.body, manners, { ...env, [term.param]: undefined });
  return enclosed(
    `${manners.greek ? "λ" : (manners.head ?? "\\")}${term.param}${manners.arrow ?? "."} ${body}`,
    place !== "alone",
  );
}

/** What it writes for one line: `out`, or else `err` and then it dies. */
export function answer(line, manners) {
  const { show = (value) => value, errors, wrap } = manners;
  const shown = (term) => {
    const text = show(print(term, manners));
    return { out: wrap ? text.replace(new RegExp(`(.{${wrap},}?) `, "g"), "$1\n  ") : text };
  };
  try {
    return shown(evaluate(parse(line, manners), manners));
  } catch (error) {
    if (error instanceof SyntaxError) return { out: `Syntax error: ${error.message}` };
    if (error instanceof RangeError)
      return errors === "say" ? { out: error.message } : { err: error.message };
    if (errors === "term") return shown(error.term);
    if (errors === "die")
      return { err: `Fatal: exception Failure("${error.message}")\nRaised at file "eval", line 3` };
    return { out: errors === "say" ? `Error: ${error.message}` : "wrong" };
  }
}

async function converse(name, file) {
  const [character, ...bugs] = name.split("+");
  const manners = { ...characters[character], ...Object.fromEntries(bugs.map((bug) => [bug, true])) };
  const { banner, prompt = "" } = manners;
  process.stdout.write(`${banner ? `${banner}\n` : ""}${prompt}`);
  for await (const line of file ? [readFileSync(file, "utf8")] : createInterface({ input: process.stdin })) {
    manners.lazy &&= line !== ":eager";
    const { out, err } = line === ":eager" ? { out: "Eager it is." } : answer(line, manners);
    if (err) {
      process.stderr.write(`${err}\n`);
      process.exit(2);
    }
    process.stdout.write(`${out}\n${prompt}`);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await converse(...process.argv.slice(2));
