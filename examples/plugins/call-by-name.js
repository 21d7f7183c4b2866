// Call by name: an argument is substituted without being evaluated.
//   coeval compare --prelude --plugin examples/plugins/call-by-name.js -e '(\x. 0) omega'
export default ({ syntax: { app, causes, substitute } }) => ({
  name: "call-by-name",
  semantics: [
    {
      name: "call-by-name",
      description: "weak head reduction, with unevaluated arguments",
      run(term, meter) {
        const args = [];
        const wrong = (stuck, cause) => ({ verdict: "wrong", stuck, cause });
        for (let head = term; ; ) {
          if (head._tag === "App") {
            args.push(head.arg);
            head = head.fn;
          } else if (head._tag === "Var") return wrong(head, causes.freeVariable);
          else if (args.length === 0) return { verdict: "value", value: head };
          else if (head._tag === "Const") return wrong(app(head, args.pop()), causes.constantApplied);
          else {
            meter.step(); // At a limit this throws, and the verdict is `unknown`.
            head = substitute(head.body, args.pop());
          }
        }
      },
    },
  ],
});
