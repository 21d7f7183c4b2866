import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it, vi } from "vitest";
import { coeval, file, scratch, start } from "#testing/cli";
import { wasNotRun } from "../src/exec/shell.js";

const exec = (command, ...flags) => coeval(["check", "--json", "--exec", command, ...flags]);
const VALUES = ["-e", "1; \\x. x; 2"];

/** A process that has ended but is not yet reaped does not count. */
const isRunning = (pid) =>
  /^[^Z]/.test(execSync(`ps -o stat= -p ${pid} || true`, { encoding: "utf8" }).trim());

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

it.each([["SIGQUIT", ""], ["SIGKILL", ""], ...(process.platform === "linux" ? [["SIGKILL", "setsid"]] : [])])(
  "%s leaves no process and no file behind %s",
  async (signal, leaving) => {
    const notes = join(scratch(), "notes");
    const command = `${leaving} sh -c 'echo $$ $0 > ${notes}; exec sleep 60' {} >/dev/null 2>&1 & wait`;
    const { child, ended } = start(["check", "--timeout", "100", "--exec", command], { cwd: scratch() });
    await vi.waitUntil(() => existsSync(notes) && readFileSync(notes, "utf8"), 30_000);
    child.kill(signal);
    expect(await ended).toMatchObject({ signal });
    const [pid, termFile] = readFileSync(notes, "utf8").trim().split(" ");
    await vi.waitUntil(() => !isRunning(pid) && !existsSync(dirname(termFile)), 30_000);
  },
);

it("Ctrl-Z stops the program too, and the check goes on afterwards", async () => {
  const pidFile = join(scratch(), "pid");
  const command = `[ -e ${pidFile} ] && exec cat; echo $$ > ${pidFile}; exec sleep 60`;
  const { child, ended } = start(["check", "-e", "1", "--timeout", "100", "--exec", command]);
  await vi.waitUntil(() => existsSync(pidFile) && readFileSync(pidFile, "utf8"), 30_000);
  child.kill("SIGTSTP");
  const isStopped = () => execSync(`ps -o stat= -p ${child.pid}`, { encoding: "utf8" }).includes("T");
  await vi.waitUntil(() => isStopped() && !isRunning(readFileSync(pidFile, "utf8").trim()), 30_000);
  child.kill("SIGCONT");
  expect(await ended).toMatchObject({ status: 0 });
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
