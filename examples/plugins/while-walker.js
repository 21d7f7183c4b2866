// One more semantics for While: a tree-walking interpreter, to be compared with the rules.
//   coeval compare --plugin examples/plugins/while-walker.js examples/collatz.while
export default ({ core: { GoesWrong, settle }, rules: { emptyMap, integer, update }, definition }) => {
  const storeSort = definition.grammar.sorts.find(({ name }) => name === "σ");
  const OPERATORS = {
    "e * e": (a, b) => a * b,
    "e / e": (a, b) => (b === 0n ? undefined : a / b),
    "e % e": (a, b) => (b === 0n ? undefined : a % b),
    "e + e": (a, b) => a + b,
    "e - e": (a, b) => a - b,
    "e < e": (a, b) => a < b,
    "e <= e": (a, b) => a <= b,
    "e > e": (a, b) => a > b,
    "e >= e": (a, b) => a >= b,
    "e == e": (a, b) => a === b,
    "e != e": (a, b) => a !== b,
  };

  function run(program, meter, events) {
    const store = new Map();
    const must = (term, value, type = typeof value) => {
      if (value !== undefined && typeof value === type) return value;
      throw new GoesWrong({ term }, "this has no value that fits here");
    };
    const number = (term) => must(term, value(term), "bigint");
    const truth = (term) => must(term, value(term), "boolean");

    // A name is a string, and a node knows its production by the text that it has in the grammar.
    function value(term) {
      if (typeof term === "string") return must(term, store.get(term));
      if (typeof term !== "object") return typeof term === "boolean" ? term : BigInt(term);
      const [form, [a, b]] = [term.production.text, term.args];
      if (form === "-e") return -number(a);
      if (form === "!e") return !truth(a);
      if (form === "e && e") return truth(a) && truth(b);
      if (form === "e || e") return truth(a) || truth(b);
      return must(term, OPERATORS[form](number(a), number(b)));
    }

    for (const todo = [program]; todo.length > 0; ) {
      meter.step(); // At a limit this throws, and the verdict is `unknown`.
      const term = todo.pop();
      if (typeof term === "string") {
        store.set(term, 0n);
        continue;
      }
      const [form, [a, b, c]] = [term.production.text, term.args];
      if (form === "x = e;") {
        const result = number(b);
        store.set(a, must(a, store.has(a) ? result : undefined));
      } else if (form === "print(e);") events.push({ term: integer(number(a)) });
      else if (form === "while (e) B") todo.push(...(truth(a) ? [term, b] : []));
      else if (form.startsWith("if")) todo.push(...(truth(a) ? [b] : c ? [c] : []));
      else todo.push(...term.args.toReversed()); // A block, a sequence or a declaration: its parts in turn.
    }
    return { term: [...store].reduce((map, [x, n]) => update(map, x, integer(n)), emptyMap(storeSort)) };
  }

  const walker = {
    name: "walker",
    run({ term }, meter) {
      const events = [];
      const outcome = settle(meter, () => run(term, meter, events));
      return { ...outcome, output: { events, complete: outcome.verdict !== "unknown" } };
    },
  };
  return { name: "while-walker", semantics: [walker] };
};
