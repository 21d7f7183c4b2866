import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { coeval, scratch, start } from "#testing/cli";
import { needs } from "#testing/needs";
import { coeval as program } from "../../../tools/workspace.js";

const repl = (...lines) => coeval(["repl"], { input: lines.join("\n") });

it("definitions persist, input runs over lines, and an error loses nothing", () => {
  const { stdout, stderr, status } = repl(
    "k x y = x",
    "k )",
    ":load nowhere.lam",
    ":semantics none",
    "(k 1",
    "2)",
    "(k",
    "",
    ":type k",
  );
  expect(stdout).toMatch(/value: 1\n.*a -> b -> a\n$/s);
  expect(stderr).toMatch(/<input>:1:3.*nowhere\.lam.*no semantics named "none".*expected `\)`/s);
  expect(status).toBe(0);
});

it.each([
  [":trace omega", "[omega]"],
  [":prove omega", "omega ⇒∞"],
  [":compare omega", "The semantics agree."],
  [":semantics machine\nomega", "by machine"],
  [":decode church \\f x. f (f x)", "as a Church numeral: 2"],
  [":help", ":load FILE"],
  ["help", ":load FILE"],
  ["help = 7\nhelp", "value: 7"],
])("%j", (input, output) => expect(repl(":load examples/omega.lam", input).stdout).toContain(output));

it("joins lines as a file does, and has the commands of the command line", () => {
  const { stdout, stderr } = repl(
    ...["pick = (\\x y. y) 1", "  2", "pick", "let rec f x = x", "f 3", "let a = 4;", "b = a", "in b"],
    ...[":prelude", ":normalise plus one two", ":coevaluate omega", ":compile 5", ":definitions"],
  );
  expect(stderr).toBe("");
  expect(stdout).toMatch(/value: 2.*value: 3.*value: 4.*3 as a Church.*coevaluates to.*Const\(5\)/s);
  expect(stdout).toContain("pick = (\\x y. y) 1\n  2\nlet rec f x = x\nfrom the prelude");
});

it("a line that comes late still continues a definition, and :reload sees an edit", async () => {
  const file = join(scratch(), "lib.lam");
  writeFileSync(file, "n = (");
  const { child, ended } = start(["repl", file]);
  const ask = async (line, expected) => {
    child.stdin.write(`${line}\n`);
    let heard = "";
    while (!heard.includes(expected)) heard += (await once(child.stdout, "data"))[0];
  };
  await ask("m = \\x y. y", "defined m");
  await ask("  n", "defined m");
  writeFileSync(file, "n = 7");
  await ask(":reload", "defined n");
  await ask("m 0 (\\z. z)", "value: 7");
  child.stdin.end();
  expect((await ended).stderr).toMatch(/^[^\n]*lib.lam:1:6: expected a term[^\n]*\n.*\n.*\n$/);
});

it("definitions wait while another language is in use", () => {
  expect(repl("a = 7", ":language while", ":language λ", "a").stdout).toMatch(/\[while\].*value: 7/s);
});

it.skipIf(!needs("tmux"))("in a terminal, it completes, recalls, and survives Ctrl-C", async () => {
  const folder = scratch();
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-S", join(folder, "socket"), ...args], { encoding: "utf8" });
  const sees = (text) => expect.poll(() => tmux("capture-pane", "-p"), { timeout: 60_000 }).toMatch(text);
  const command = [
    "env",
    `COEVAL_HISTORY=${join(folder, "history")}`,
    process.execPath,
    program,
    "repl",
    "--prelude",
    "--timeout",
    "500",
  ];
  tmux("new-session", "-d", "-x", "100", "-y", "50", ...command);
  onTestFinished(() => void tmux("kill-server"));
  await sees(/>/);
  tmux("send-keys", ":semantics closures", "Enter", "forever = five five five five; forever id 0", "Enter");
  await sees(/defined forever/);
  tmux("send-keys", "C-c");
  await sees(/stopped\n.*>/);
  tmux("send-keys", ":type forev");
  await sees(/:type forev/);
  tmux("send-keys", "Tab");
  await sees(/:type forever/);
  tmux("send-keys", "Enter");
  await sees(/\(a -> a\) -> a -> a\n.*>/);
  tmux("send-keys", "Up");
  await sees(/:type forever.*:type forever/s);
});
