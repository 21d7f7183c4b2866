import { decodeText, hintFor, print, ReadError, readProgram, readTerm } from "@coeval/syntax";
import { describe, expect, it } from "vitest";
import { nameless } from "#testing/terms";

const items = (text) => readProgram({ name: "f.lam", text }).items.map(({ term }) => print(term));

function errorOf(text) {
  try {
    items(text);
  } catch (error) {
    expect(error).toBeInstanceOf(ReadError);
    return error;
  }
  throw new Error("it was read");
}

it.each(["\\x y. x", "λx y. x", "λ x.λy.x", "lambda x y. x", "\\x y -> x", "fun x -> fun y → x"])(
  "%s is an abstraction",
  (text) => expect(items(text)).toEqual(["\\x. \\y. x"]),
);

it.each([
  ["f \\x. x y", "f (\\x. x y)"],
  ["fλx.x", "f (\\x. x)"],
  ["let x = a in b", "(\\x. b) a"],
  ["let f x y = x in f", "(\\f. f) (\\x. \\y. x)"],
  ["let a = 1; b = a in b", "(\\a. (\\b. b) a) 1"],
  ["let a = 1; in a", "(\\a. a) 1"],
  ["g let a = 1 in a", "g ((\\a. a) 1)"],
  ["let rec f x = f in 0", "(\\f. 0) ((\\f. (\\x. f (\\y. x x y)) (\\x. f (\\y. x x y))) (\\f. \\x. f))"],
  ["k x y := x\nk 1", "(\\x. \\y. x) 1"],
  ["k = y\n\\y. k", "\\y1. y"],
  ["k = 1; \\k. k", "\\k. k"],
  ["k = 1; k = k k; k", "1 1"],
  ["a -- b\n  # c\n /* d\n*/ e (* f (* g *) *) h", "a e h"],
  ["größe_1' 007", "größe_1' 7"],
  ["constructor __proto__", "constructor __proto__"],
])("%j reads as %s", (text, printed) => expect(items(text)).toEqual([printed]));

it.each([
  ["a\nb", ["a", "b"]],
  ["a\n b\n\n\tc", ["a b c"]],
  ["a; b;", ["a", "b"]],
  ["(a\nb)\nc", ["a b", "c"]],
  ["\\x.\nx\ny", ["\\x. x", "y"]],
  ["let a = 1\nin\na\nb", ["(\\a. a) 1", "b"]],
  ["a\nb = 1\nb", ["a", "1"]],
  ["a\n  -- note\nb", ["a", "b"]],
  ["a\n/* note */ b", ["a", "b"]],
])("the items of %j are %j", (text, expected) => expect(items(text)).toEqual(expected));

describe("errors", () => {
  it("show the line with a caret", () => {
    expect(errorOf("a\r\n(\\x y) z").message).toBe(
      "f.lam:2:6: expected `.` or `->` after the parameters, found `)`\n  2 | (\\x y) z\n    |      ^",
    );
  });

  it.each([
    ["(a", "1:3: expected `)` for the `(` at 1:1", true],
    ["a)", "1:2: expected the end of the item, found `)`", false],
    ["\\. x", "1:2: expected a name", false],
    ["f let x = 1", "expected `in`", true],
    ["a + b", "1:3: expected a name", false],
    ["x\ufe00", "U+FE00", false],
    ["1x", "cannot start with a digit", false],
    ["a /* b", "1:3: expected */", true],
    ["x =", "expected a term", true],
    ["caf\ufffd", "save the file as UTF-8", false],
  ])("%j: %s", (text, message, incomplete) => {
    expect(errorOf(text)).toMatchObject({ message: expect.stringContaining(message), incomplete });
  });

  it("are short on a long line, and free of control characters", () => {
    const { message } = errorOf(`${"x ".repeat(9999)}\x1b[31m`);
    expect(message.length).toBeLessThan(400);
    expect(message).not.toContain("\x1b");
  });
});

describe("however a file was saved, it reads the same", () => {
  const clean = "-- café\nidé = λx. x\nidé\n  1\nidé 2\n";
  const utf32 = (text, write) =>
    Buffer.concat(
      [...text].map((character) => {
        const bytes = Buffer.alloc(4);
        bytes[write](character.codePointAt(0));
        return bytes;
      }),
    );
  it.each(
    Object.entries({
      "UTF-8 with a mark": Buffer.from(`\ufeff${clean}`),
      "UTF-16 LE": Buffer.from(`\ufeff${clean}`, "utf16le"),
      "UTF-16 BE": Buffer.from(`\ufeff${clean}`, "utf16le").swap16(),
      "UTF-16 without a mark": Buffer.from(clean, "utf16le"),
      "UTF-32 LE": utf32(`\ufeff${clean}`, "writeUInt32LE"),
      "UTF-32 BE": utf32(`\ufeff${clean}`, "writeUInt32BE"),
      "Latin-1": Buffer.from("-- café\nid =\u00a0\\x. x\nid 1\nid 2", "latin1"),
      CRLF: Buffer.from(clean.replaceAll("\n", "\r\n")),
      CR: Buffer.from(clean.replaceAll("\n", "\r")),
      "no-break spaces": Buffer.from(clean.replaceAll(" ", "\u00a0")),
      "one decomposed accent": Buffer.from(clean.replace("idé", "ide\u0301")),
    }),
  )("%s", (_, bytes) => expect(items(decodeText(bytes))).toEqual(["(\\x. x) 1", "(\\x. x) 2"]));
});

it.each([
  ["xx", "(\\x. xx) 0", "`x x`"],
  ["x", "(\\xy. x) 0", "`\\x y.`"],
  ["omega", "omega", "--prelude"],
  ["loop", "let loop n = loop n in loop 0", "let rec loop"],
  ["loop", "loop n = loop n; loop 0", "loop = let rec loop x"],
  ["then", "if true then 1 else 2", "no `then`"],
  ["\\y. xy", "(\\x y. xy) 1", "free in the value: did you mean `x y`"],
  ["0 1", "zero f x = x; succ n f x = f (n f x); 0 1", "did you mean `zero`"],
  ["twise", "twice f = f; twise", "`twice`"],
])("a run that ends at %s, from %s, gets a hint", (name, text, hint) => {
  const { items, scope } = readProgram({ name: "f", text });
  expect(hintFor(readTerm(name), items[0].term, scope)).toContain(hint);
});

it("readTerm wants one term", () => {
  expect(nameless(readTerm("i = \\x. x; i"))).toBe("(λ #1)");
  expect(() => readTerm("a; b")).toThrow("expected one term, found 2");
});

it("a name that changes its meaning is not used in prints", () => {
  const { scope } = readProgram({ name: "f", text: "t = \\x. 1; u = \\x. 2; f = \\x. f; t 5; t = \\x. 0" });
  expect([...scope.abbreviations().keys()]).toEqual(["u"]);
});

it("an item keeps its text, without the comments around it", () => {
  const { items } = readProgram({ name: "f", text: "-- one\nlet x = 1\n  in x -- two\n(2); 3" });
  expect(items.map(({ text }) => text)).toEqual(["let x = 1\n  in x", "(2)", "3"]);
});
