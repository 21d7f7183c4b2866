// Each bug is [name, file, right text, wrong text]. A file under packages/ is found by `check`, and the Python
// interpreters by `check --exec`. A fifth item has more flags for it.
import { whileInterpreterBugs } from "./while-interpreter.js";

const source = (path) => `packages/${path.replace("/", "/src/")}.ts`;
const PYTHON = "examples/interpreter.py";

export const bugs = [
  [
    "big-step: right to left",
    source("semantics-big-step/evaluate"),
    "const fn = yield term.fn;\n  const arg = yield term.arg;",
    "const arg = yield term.arg;\n  const fn = yield term.fn;",
  ],
  [
    "small-step: a variable is a value",
    source("semantics-small-step/step"),
    "isValue(arg))",
    'arg._tag !== "App")',
  ],
  ["small-step: a false loop alarm", source("semantics-small-step/run"), "watch.leave(context.length);", ""],
  [
    "denotational: tests the function first",
    source("semantics-denotational/evaluate"),
    "const v2 =",
    'if (v1._tag !== "Fun") throw new GoesWrong(term, "");\n  const v2 =',
  ],
  [
    "closures: dynamic scope",
    source("semantics-closures/evaluate"),
    "extend(arg, fn.env)",
    "extend(arg, env ?? fn.env)",
  ],
  [
    "closures: a loop alarm that ignores environments",
    source("syntax/read-back"),
    "return sameCall(",
    "return true || sameCall(",
  ],
  [
    "compiler: an index off by one",
    source("machine/compile"),
    '{ _tag: "Var", index }',
    '{ _tag: "Var", index: index > 3 ? index - 1 : index }',
  ],
  [
    "compiler: drops an unused argument",
    source("machine/compile"),
    "const code = yield",
    'if (fn._tag === "Fun" && fn.body.reach === 0) arg = fn;\n    const code = yield',
  ],
  [
    "compiler: η-reduction",
    source("machine/compile"),
    "const clos =",
    'if (term.body._tag === "App" && term.body.arg.index === 1 && term.body.fn.reach === 0) return yield [term.body.fn, rest];\n    const clos =',
  ],
  ["machine: Ret keeps the callee's environment", source("machine/transition"), "env: caller.env }", "env }"],
  [
    "machine: constants of 32 bits",
    source("machine/transition"),
    "constant(first.value)",
    "constant(BigInt.asUintN(32, first.value))",
  ],
  [
    "CPS: the argument first",
    source("cps/transform"),
    'app(fn, fun("m", app(arg, CALL)))',
    'fn.reach + arg.reach > 0 ? app(fn, fun("m", app(arg, CALL))) : app(arg, fun("m", app(fn, fun("n", apply(bound(1), bound(2), bound(3))))))',
  ],
  [
    "CPS: capture by a continuation",
    source("cps/transform"),
    "yield [term.arg, depth + 2]",
    "yield [term.arg, depth + 1]",
  ],
  ["types: a constant has any type", source("types/infer"), "return graph.int;", "return graph.variable();"],
  [
    "types: arguments are not checked",
    source("types/graph"),
    "pending.push([aSides[0], bSides[0]], ",
    "pending.push(",
  ],
  [
    "types: an occurs check",
    source("types/infer"),
    "if (graph.unify(",
    "if (graph.find(fn) !== graph.find(arg) && graph.unify(",
  ],
  [
    "flow: a constant may be applied",
    source("prover-flow/analyse"),
    "if (fn === ANY) throw new TooCoarse();",
    "",
  ],
  [
    "Python: dynamic scope",
    PYTHON,
    ["lambda arg: evaluate(body, {**env,", "fn(arg)"],
    ["lambda arg, env: evaluate(body, {**env,", "fn(arg, env)"],
  ],
  ["Python: a shadowed name wins", PYTHON, "{**env, name: arg}", "{name: arg, **env}"],
  ["Python: one mutable environment", PYTHON, "{**env, name: arg}", "env.update({name: arg}) or env"],
  [
    "Python: right to left",
    PYTHON,
    "fn, arg = evaluate(left, env), evaluate(right, env)",
    "arg, fn = evaluate(right, env), evaluate(left, env)",
  ],
  ["Python: constants as floats", PYTHON, "int(token))", "int(float(token)))"],
  [
    "Python: a call seen before is a loop",
    PYTHON,
    ["if callable(fn): return", "    try:"],
    [
      "if (fn, arg) in seen: print('diverges', flush=True); sys.exit()\n            seen.add((fn, arg))\n            if callable(fn): return",
      "    seen = set()\n    try:",
    ],
  ],
  [
    "Python: 10,000 steps mean divergence",
    PYTHON,
    ["if callable(fn): return", "    try:"],
    [
      "steps.append(0)\n            if len(steps) > 10000: print('diverges', flush=True); sys.exit()\n            if callable(fn): return",
      "    steps = []\n    try:",
    ],
  ],
  ["Python: an exhausted stack means divergence", PYTHON, 'else "unknown"', 'else "diverges"'],
  ["Python: too small a stack", PYTHON, "setrecursionlimit(5000)", "setrecursionlimit(150)"],
  [
    "Python: drops an unused call of a variable",
    PYTHON,
    '        case ("app", left, right):',
    '        case ("app", ("fun", _, ("const", n)), ("app", ("var", _), _)): return n\n        case ("app", left, right):',
  ],
  [
    "Python: self-application is a loop",
    PYTHON,
    '        case ("app", left, right):',
    '        case ("app", ("fun", _, ("app", _, _)) as left, right) if left == right: print("diverges", flush=True); sys.exit()\n        case ("app", left, right):',
  ],
  [
    "Python: hangs on an applied constant",
    PYTHON,
    "    raise Wrong",
    "    while term[0] == 'app': pass\n    raise Wrong",
  ],
  ...whileInterpreterBugs,
];
