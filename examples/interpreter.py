"""A call-by-value interpreter. Test it with: coeval check --exec 'python3 examples/interpreter.py'"""
import re
import sys

sys.setrecursionlimit(5000)  # A term that ends within 1,000 steps must be answered.

class Wrong(Exception): pass

def parse(tokens):
    term = None
    while tokens and tokens[-1] != ")":
        token = tokens.pop()
        if token == "\\":
            atom = ("fun", tokens.pop(), parse(tokens))
        elif token == "(":
            atom, _ = parse(tokens), tokens.pop()
        else:
            atom = ("const", int(token)) if token.isdigit() else ("var", token)
        term = ("app", term, atom) if term else atom
    return term

def evaluate(term, env):
    match term:
        case ("const", number): return number
        case ("var", name) if name in env: return env[name]
        case ("fun", name, body): return lambda arg: evaluate(body, {**env, name: arg})
        case ("app", left, right):
            fn, arg = evaluate(left, env), evaluate(right, env)
            if callable(fn): return fn(arg)
    raise Wrong

for line in sys.stdin:
    try:
        value = evaluate(parse(re.findall(r"[\w']+|[\\()]", line)[::-1]), {})
        print("function" if callable(value) else value, flush=True)
    except (Wrong, RecursionError) as error:
        print("wrong" if isinstance(error, Wrong) else "unknown", flush=True)
