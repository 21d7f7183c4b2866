import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it, vi } from "vitest";
import { scratch, start } from "#testing/cli";
import { isRunning } from "#testing/processes";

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
