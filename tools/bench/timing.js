import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { coeval, root } from "../workspace.js";

export const folder = mkdtempSync(join(tmpdir(), "coeval-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Loading extra certificates slows every start of Node alike, and so would flatter the ratios. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

export function timed(command, args, input) {
  const started = performance.now();
  const { stdout, stderr, status } = spawnSync(command, args, {
    input,
    env,
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0 && status !== 3) throw new Error(`${command} ${args.join(" ")} failed: ${stderr}`);
  return { stdout, stderr, wall: performance.now() - started };
}

export const node = (args, input) => timed(process.execPath, args, input);
export const median = (count, run, key) =>
  Array.from({ length: count }, run).sort((a, b) => a[key] - b[key])[count >> 1];
export const megabytes = (bytes) => Math.round(bytes / 2 ** 20);
export const whole = (n) => Math.round(n).toLocaleString("en");

export function table(header, rows) {
  for (const row of [header, header.map((_, n) => (n === 0 ? "---" : "--:")), ...rows])
    console.log(`| ${row.join(" | ")} |`);
}

const PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS*1024))";

/** Runs the command. Its `stderr` is then its peak memory, in bytes. */
export const withPeak = (args, input) => node(["--import", PEAK, coeval, ...args], input);
