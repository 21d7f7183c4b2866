// What the engine is measured against. Each takes a closed term whose value is a constant, and gives that.

const translate = (term, depth, { fun, app }) => {
  if (term._tag === "Var") return `x${depth - term.index}`;
  if (term._tag === "Const") return `${term.value}`;
  const inner = (part, under) => translate(part, under, { fun, app });
  return term._tag === "Fun"
    ? fun(`x${depth}`, inner(term.body, depth + 1))
    : app(inner(term.fn, depth), inner(term.arg, depth));
};

/** A Chez Scheme script that prints the value, and the milliseconds to compile and run it. */
export const schemeScript = (term) => `
(optimize-level 3)
(define program '${translate(term, 0, { fun: (x, body) => `(lambda (${x}) ${body})`, app: (fn, arg) => `(${fn} ${arg})` })})
(define (now) (let ((t (current-time 'time-monotonic))) (+ (* 1e3 (time-second t)) (/ (time-nanosecond t) 1e6))))
(let* ((start (now)) (value (compile program)) (ms (- (now) start)))
  (printf "{\\"value\\":\\"~a\\",\\"ms\\":~a,\\"bytes\\":~a}\\n" value ms (maximum-memory-bytes)))`;

export const asClosures = (term) =>
  new Function(
    `return ${translate(term, 0, { fun: (x, body) => `(${x} => ${body})`, app: (fn, arg) => `${fn}(${arg})` })}`,
  )();

/** Linked environments and a stack of frames. It gives nothing once the fuel is spent. */
export function plainMachine(root, fuel = Infinity) {
  const stack = [];
  let [term, env] = [root, null];
  for (let steps = 0; steps < fuel; ) {
    for (; term._tag === "App"; term = term.fn) stack.push({ arg: term.arg, env, fn: null });
    let value = term._tag === "Fun" ? { body: term.body, env } : term;
    if (term._tag === "Var") {
      let binding = env;
      for (let index = term.index; index > 1; index--) binding = binding.rest;
      value = binding.value;
    }
    if (stack.length === 0) return value;
    const frame = stack[stack.length - 1];
    if (frame.fn === null) {
      frame.fn = value;
      term = frame.arg;
      env = frame.env;
    } else {
      stack.pop();
      term = frame.fn.body;
      env = { value, rest: frame.fn.env };
      steps++;
    }
  }
  return undefined;
}
