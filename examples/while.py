"""An interpreter for While. Test it with: coeval check --language while --exec 'python3 examples/while.py'"""
import json
import re
import sys

sys.setrecursionlimit(20000)

TURNS = 2000  # A program that ends within 1,000 steps must be answered, and a turn of a loop is several.
LEVELS = [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]]

class Wrong(Exception): pass
class GivesUp(Exception): pass

class Parser:
    def __init__(self, text):
        text = re.sub(r"//.*|/\*.*?\*/", " ", text)
        self.tokens = ["end of text", *re.findall(r"[\w']+|[<>=!]=|&&|\|\||\S", text)[::-1]]

    def take(self, *wanted):
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def then(self, tree, token):
        if not self.take(token): raise SyntaxError(f"expected {token}, found {self.tokens[-1]}")
        return tree

    def expression(self, level=0):
        if level == len(LEVELS): return self.operand()
        tree = self.expression(level + 1)
        while operator := self.take(*LEVELS[level]):
            tree = (operator, tree, self.expression(level + 1))
        return tree

    def operand(self):
        token = self.tokens.pop()
        if token == "(": return self.then(self.expression(), ")")
        if token in ("-", "!"): return (token, self.operand())
        if token in ("true", "false"): return token == "true"
        return int(token) if token.isdigit() else token

    def statements(self, last):
        body = []
        while not self.take(last): body.append(self.statement())
        return ("block", body)

    def statement(self):
        token = self.tokens.pop()
        if token in ("{", "("): return self.statements("}" if token == "{" else ")")
        if token == "int":
            names = [self.tokens.pop()]
            while self.take(","): names.append(self.tokens.pop())
            return self.then(("int", names), ";")
        if token == "print": return self.then(("print", self.operand()), ";")
        if token == "while": return ("while", self.operand(), self.statement())
        if token == "if":
            return ("if", self.operand(), self.statement(), self.statement() if self.take("else") else ("block", []))
        return self.then(("assign", self.then(token, "="), self.expression()), ";")

def quotient(a, b):
    """Rounds toward zero, where Python's // rounds down."""
    if b == 0: raise Wrong
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)

OPERATORS = {
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b,
    "/": quotient, "%": lambda a, b: a - b * quotient(a, b),
    "<": lambda a, b: a < b, "<=": lambda a, b: a <= b, ">": lambda a, b: a > b, ">=": lambda a, b: a >= b,
    "==": lambda a, b: a == b, "!=": lambda a, b: a != b,
}

class Run:
    def __init__(self):
        self.store, self.output, self.turns = {}, [], 0

    def integer(self, tree):
        value = self.evaluate(tree)
        if type(value) is not int: raise Wrong
        if value.bit_length() > 6000: raise GivesUp
        return value

    def truth(self, tree):
        value = self.evaluate(tree)
        if type(value) is not bool: raise Wrong
        return value

    def evaluate(self, tree):
        match tree:
            case bool() | int(): return tree
            case str() if tree in self.store: return self.store[tree]
            case ("-", a): return -self.integer(a)
            case ("!", a): return not self.truth(a)
            case ("&&", a, b): return self.truth(a) and self.truth(b)
            case ("||", a, b): return self.truth(a) or self.truth(b)
            case (operator, a, b): return OPERATORS[operator](self.integer(a), self.integer(b))
        raise Wrong

    def execute(self, tree):
        match tree:
            case ("block", body):
                for statement in body: self.execute(statement)
            case ("int", names):
                for name in names: self.store[name] = 0
            case ("assign", name, expression):
                if name not in self.store: raise Wrong
                self.store[name] = self.integer(expression)
            case ("print", expression): self.output.append(str(self.integer(expression)))
            case ("if", test, yes, no): self.execute(yes if self.truth(test) else no)
            case ("while", test, body):
                while self.truth(test):
                    self.turns += 1
                    if self.turns > TURNS: raise GivesUp
                    self.execute(body)

for line in sys.stdin:
    run = Run()
    try:
        run.execute(Parser(line).statements("end of text"))
        store = ", ".join(f"{name} = {value}" for name, value in run.store.items())
        answer = {"verdict": "value", "value": "{" + store + "}"}
    except (Wrong, GivesUp) as stop:
        answer = {"verdict": "wrong" if isinstance(stop, Wrong) else "unknown"}
    print(json.dumps({**answer, "output": run.output}), flush=True)
