import { type ChildProcess, type StdioOptions, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { onFile } from "../errors.js";
import { shellWord } from "./shell.js";

const WINDOWS = process.platform === "win32";
const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", ...(WINDOWS ? [] : ["SIGQUIT"])];

/**
 * A shell that outlives this process, however that ends: its input then closes, and it kills what is left. It is
 * told of process groups as they come and go. A process that has left its group still holds one of our files open,
 * and on Linux is found by that. Its arguments are our process id, the folder, and the folder's own name.
 */
const WATCHDOG = `
owner=$1 folder=$2 name=$3 groups=" "
sweep() {
  for fd in $(find /proc/[0-9]*/fd -lname "*/$name/$1"); do
    fd=\${fd#/proc/}
    [ "\${fd%%/*}" = "$owner" ] || kill -9 "\${fd%%/*}"
  done
}
while read -r what n; do
  case $what$groups in
    +*) groups="$groups$n " ;;
    -*" $n "*) groups="\${groups%% $n *} \${groups#* $n }" ;;
    holder*) sweep "$n*" ;;
  esac
done
for group in $groups; do kill -9 "-$group"; done
sweep "*.held*"
rm -rf "$folder"`;

/** Starts the processes of one check, and sees that none of them, and none of their files, outlives it. */
export class Warden {
  readonly folder = onFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "coeval-exec-")));
  /** How often Ctrl-Z has stopped every process. */
  suspensions = 0;
  readonly #running = new Set<ChildProcess>();
  readonly #watchdog: ChildProcess | undefined;
  readonly #listeners = new Map<string, () => void>([["exit", () => this.close()]]);

  constructor() {
    for (const signal of FATAL_SIGNALS) {
      this.#listeners.set(signal, () => {
        this.close();
        process.kill(process.pid, signal);
      });
    }
    if (!WINDOWS) {
      const args = ["-c", WATCHDOG, "coeval-watchdog", `${process.pid}`, this.folder, basename(this.folder)];
      this.#watchdog = spawn("/bin/sh", args, { detached: true, stdio: ["pipe", "ignore", "ignore"] });
      this.#watchdog.on("error", () => {}).stdin?.on("error", () => {});
      this.#listeners.set("SIGTSTP", () => {
        this.suspensions++;
        this.#killAll();
        process.kill(process.pid, "SIGSTOP");
      });
    }
    for (const [event, listener] of this.#listeners) process.on(event, listener);
  }

  /** Runs a command in a process group of its own, so that its children can be stopped with it. */
  start(command: string, streams: readonly (number | "pipe" | "ignore")[]): ChildProcess {
    const watchdog = this.#watchdog?.stdin?.writable ? this.#watchdog.stdin : undefined;
    // The shell reports itself, so there is no moment at which it runs unwatched.
    const script = watchdog ? `echo + $$ >&3; exec 3>&- 9>>${this.#mark()}; ${command}` : command;
    const stdio: StdioOptions = [...streams, ...(watchdog ? [watchdog] : [])];
    const child = spawn(script, { shell: true, detached: !WINDOWS, stdio });
    this.#running.add(child);
    return child;
  }

  /** Once only, since a group's number may be used again. */
  kill(child: ChildProcess): void {
    if (!this.#running.delete(child) || child.pid === undefined) return;
    try {
      if (!WINDOWS) process.kill(-child.pid, "SIGKILL");
      else if (child.exitCode === null) spawnSync("taskkill", ["/pid", `${child.pid}`, "/t", "/f"]);
    } catch {
      // The group is empty already.
    }
    this.#tell(`- ${child.pid}`);
  }

  /** Kills whatever has this file of the folder open. */
  killHolders(name: string): void {
    this.#tell(`holder ${name}`);
  }

  close(): void {
    for (const [event, listener] of this.#listeners) process.off(event, listener);
    this.#killAll();
    this.#watchdog?.stdin?.destroy();
    this.#watchdog?.unref();
    try {
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // A temporary folder that stays is no reason to lose the result.
    }
  }

  #mark(): string {
    return shellWord(join(this.folder, "mark.held"));
  }

  #killAll(): void {
    for (const child of this.#running) this.kill(child);
  }

  #tell(line: string): void {
    this.#watchdog?.stdin?.write(`${line}\n`);
  }
}
