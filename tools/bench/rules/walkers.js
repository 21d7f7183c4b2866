// Plain tree-walkers, as one would write them by hand: native recursion, a store that is changed in place, and
// BigInt for unbounded integers. They keep to no limit and look for no loop.

function operate(kind, a, b) {
  switch (kind) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return a % b;
    case "<":
      return a < b;
    case ">":
      return a > b;
    case "=":
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    default:
      throw new Error(`no operator ${kind}`);
  }
}

function expression(e, store) {
  if (e.kind === "constant") return e.a;
  if (e.kind === "name") return store.get(e.a);
  return operate(e.kind, expression(e.a, store), expression(e.b, store));
}

function statement(s, store) {
  switch (s.kind) {
    case "assign":
      store.set(s.a, expression(s.b, store));
      break;
    case "sequence":
      statement(s.a, store);
      statement(s.b, store);
      break;
    case "block":
    case "declare":
      statement(s.a, store);
      break;
    case "if":
      statement(expression(s.a, store) ? s.b : s.c, store);
      break;
    case "while":
      while (expression(s.a, store)) statement(s.b, store);
      break;
    default:
      store.set(s.a, 0n);
      if (s.kind === "names") statement(s.b, store);
  }
}

class Raised {
  constructor(value) {
    this.value = value;
  }
}

const bind = (name, value, rest) => ({ name, value, rest });

function evaluate(term, environment) {
  for (let [e, env] = [term, environment]; ; ) {
    switch (e.kind) {
      case "constant":
        return e.a;
      case "name":
        while (env.name !== e.a) env = env.rest;
        return env.value;
      case "nil":
      case "ref":
      case "raise":
        return e.kind;
      case "fun":
        return { name: e.a, body: e.b, env };
      case "cons":
        return { head: evaluate(e.a, env), tail: evaluate(e.b, env) };
      case "bang":
        return evaluate(e.a, env).contents;
      case "store":
        evaluate(e.a, env).contents = evaluate(e.b, env);
        return "unit";
      case "annotated":
        e = e.a;
        break;
      case "if":
        e = evaluate(e.a, env) ? e.b : e.c;
        break;
      case "sequence":
        evaluate(e.a, env);
        e = e.b;
        break;
      case "let":
        env = bind(e.a, evaluate(e.b, env), env);
        e = e.c;
        break;
      case "letrec":
        env = bind(e.a, undefined, env);
        env.value = { name: e.b, body: e.c, env };
        e = e.d;
        break;
      case "match": {
        const list = evaluate(e.a, env);
        if (list !== "nil") env = bind(e.d, list.tail, bind(e.c, list.head, env));
        e = list === "nil" ? e.b : e.e;
        break;
      }
      case "try":
        try {
          return evaluate(e.a, env);
        } catch (thrown) {
          if (!(thrown instanceof Raised)) throw thrown;
          env = bind(e.b, thrown.value, env);
          e = e.c;
        }
        break;
      case "apply": {
        const fn = evaluate(e.a, env);
        const arg = evaluate(e.b, env);
        if (fn === "ref") return { contents: arg };
        if (fn === "raise") throw new Raised(arg);
        env = bind(fn.name, arg, fn.env);
        e = fn.body;
        break;
      }
      default:
        return operate(e.kind, evaluate(e.a, env), evaluate(e.b, env));
    }
  }
}

function withBigInts(tree) {
  if (typeof tree === "number") return BigInt(tree);
  if (typeof tree !== "object") return tree;
  const { kind, a, b, c, d, e } = tree;
  return {
    kind,
    a: withBigInts(a),
    b: withBigInts(b),
    c: withBigInts(c),
    d: withBigInts(d),
    e: withBigInts(e),
  };
}

export const walkers = {
  while(tree) {
    const store = new Map();
    statement(withBigInts(tree), store);
    return store.get("answer");
  },
  ml: (tree) => evaluate(withBigInts(tree), undefined),
};
