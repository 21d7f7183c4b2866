// Bugs in the While interpreter, which `check --language while --exec` finds. Each is [name, right text, wrong text].
export const whileInterpreterBugs = [
  ["division rounds down", '"/": quotient,', '"/": lambda a, b: quotient(a, b) * 0 + a // b,'],
  ["a remainder has the divisor's sign", "a - b * quotient(a, b)", "quotient(a, b) * 0 + a % b"],
  ["division goes through floats", "abs(a) // abs(b) *", "int(abs(a) / abs(b)) *"],
  ["division by zero gives 0", "if b == 0: raise Wrong", "if b == 0: return 0"],
  ["&& does not short-circuit", "self.truth(a) and self.truth(b)", "self.truth(a) & self.truth(b)"],
  ["|| does not short-circuit", "self.truth(a) or self.truth(b)", "self.truth(a) | self.truth(b)"],
  [
    "a loop stops after one turn",
    "                while self.truth(test):",
    "                if self.truth(test):",
  ],
  ["a loop stops after 100 turns", "if self.turns > TURNS: raise GivesUp", "if self.turns > 100: break"],
  ["a long loop is said to diverge", ["TURNS = 2000", 'else "unknown"'], ["TURNS = 30", 'else "diverges"']],
  ["<= is <", "lambda a, b: a <= b", "lambda a, b: a < b"],
  ["a product wraps at 64 bits", "lambda a, b: a * b", "lambda a, b: (a * b + 2**63) % 2**64 - 2**63"],
  [
    "subtraction groups to the right",
    "(operator, tree, self.expression(level + 1))",
    "(operator, tree, self.expression(level + (operator != '-')))",
  ],
  ["true is 1", "type(value) is not int", "not isinstance(value, int)"],
  ["assignment declares", "                if name not in self.store: raise Wrong\n", ""],
  ["a second declaration keeps the value", "self.store[name] = 0", "self.store.setdefault(name, 0)"],
  [
    "output before an error is lost",
    '"output": run.output}',
    '"output": [] if answer["verdict"] == "wrong" else run.output}',
  ],
].map(([name, right, wrong]) => [
  `While: ${name}`,
  "examples/while.py",
  right,
  wrong,
  ["--language", "while"],
]);
