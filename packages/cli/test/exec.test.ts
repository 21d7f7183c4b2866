import { expect, it } from "vitest";
import { coeval, file } from "#testing/cli";
import { wasNotRun } from "../src/exec/shell.js";

const exec = (command, ...flags) => coeval(["check", "--json", "--exec", command, ...flags]);
const VALUES = ["-e", "1; \\x. x; 2"];

it.each([
  ["the standard streams open by name", "cat /dev/stdin >/dev/stdout"],
  ["{} is a file with the term", "cat {}"],
  ["so is a {} in quotes", "sh -c 'cat \"{}\"'"],
  ["a {} that is the command's own stays", "awk '{} { print; fflush() }'"],
  [
    "a prompt parts the answers from a banner",
    'printf "hi\\n? "; while read -r t; do printf "%s\\n? " "$t"; done',
    "--prompt",
    "? ",
  ],
  ["a preamble comes first in the file", "grep -q set {} && sed 1d {}", "--preamble", "set"],
  [
    "a pattern finds the answer",
    "echo hello; sed 's/^:e \\(.*\\)!/it = \\1/'",
    "--answer",
    "it = (.*)",
    "--prefix",
    ":e ",
    "--terminator",
    "!",
  ],
])("%s", (_, command, ...flags) => {
  expect(exec(command, ...VALUES, ...flags)).toMatchObject({ status: 0, json: [{ laws: [{ held: 3 }] }] });
});

it("--seconds holds for given terms too, and the report says what was not tried", () => {
  const terms = file("many.lam", Array.from({ length: 400 }, (_, n) => n).join("\n"));
  for (const flags of [["--exec", "cat {}"], []]) {
    const [{ cases, notes }] = coeval(["check", "--json", terms, "--seconds", "0.001", ...flags]).json;
    expect(notes).toEqual([expect.stringContaining(`after ${cases} of the 400`)]);
  }
});

it.each([
  [["--exec", "cat", "--wrong", "("], "--wrong takes a regular expression"],
  [["--exec", "cat", "--wrong", "a*"], "would match any"],
  [["--exec", "cat", "--lambda", "fun y -> b"], "--lambda takes a function"],
  [["--pure"], "--pure goes only with --exec"],
])("%j is refused", (flags, message) => {
  expect(coeval(["check", ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it.each([
  ["absent a", 1, "'absent' is not recognized as an internal or external command", true],
  ["absent", 1, 'Der Befehl "absent" ist entweder falsch geschrieben', true],
  ['"C:\\no where\\absent.exe" a', 1, "The system cannot find the path specified.", true],
  ["python a.py", 9009, "", true],
  [`"${process.execPath}" a.js`, 1, "Error: it broke", false],
  ["exit 1", 1, "", false],
  ["absent", 127, "", false],
])("under cmd.exe, %s with status %d saying %j was not run: %s", (command, status, errors, notRun) => {
  expect(wasNotRun({ command, status, errors }, "win32")).toBe(notRun);
});
