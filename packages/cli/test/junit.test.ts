import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { coeval, file, scratch, start } from "#testing/cli";

const OLD_PASS = `<testsuites><testsuite errors="0" failures="0">${"<testcase/>".repeat(200)}</testsuite></testsuites>`;
const QUICK = ["check", "-e", "0", "--exec"];

/** The report, once its tags are seen to be balanced under one root. */
function reportIn(path) {
  const text = readFileSync(path, "utf8");
  let rest = text.replace(/^<\?xml.*\?>\n/, "").replace(/<\w+[^<>]*\/>/g, "");
  for (let before = ""; before !== rest; ) {
    before = rest;
    rest = rest.replace(/<(?!testsuites)([\w-]+)[^<>]*>[^<>]*<\/\1>/g, "");
  }
  expect(rest).toMatch(/^<testsuites>\s*<\/testsuites>\n$/);
  return text;
}

it.each([
  ["a missing command", [...QUICK, "./missing"], "not found"],
  ["an unknown flag", ["check", "--<nonsense>"], "has no option --&#60;nonsense&#62;"],
  ["a bad value", ["check", "--timeout", "soon"], "takes a positive number"],
  ["a missing file", ["check", "absent.lam"], "cannot read absent.lam"],
  ["--help", ["check", "--help"], "runs no test"],
])("after %s, the file holds the error and not an earlier pass", (_, args, cause) => {
  const path = file("r.xml", OLD_PASS);
  coeval([...args, "--junit", path]);
  expect(reportIn(path)).toMatch(new RegExp(`errors="1"[^]*<error message="[^"]*${cause}`));
});

it.each(["SIGINT", "SIGKILL"])("after %s, the file says that the run was stopped", async (signal) => {
  const [path, started] = [file("r.xml", OLD_PASS), join(scratch(), "started")];
  const { child, ended } = start([...QUICK, `touch ${started}; cat >/dev/null; sleep 20`, `--junit=${path}`]);
  await vi.waitUntil(() => existsSync(started), 30_000);
  child.kill(signal);
  await ended;
  expect(reportIn(path)).toMatch(/errors="1".*was stopped/s);
});

it("a failure is saved even if nobody reads the output", async () => {
  const path = file("r.xml", OLD_PASS);
  const { child, ended } = start([...QUICK, "echo 7", "--junit", path]);
  child.stdout.destroy();
  expect((await ended).status).toBe(1);
  expect(reportIn(path)).toContain('failures="1"');
});

it("a path that cannot be written is refused before the program starts", () => {
  const folder = scratch();
  const { status, stderr } = coeval([...QUICK, `touch ${folder}/started`, "--junit", `${folder}/no/r.xml`]);
  expect([status, existsSync(`${folder}/started`)]).toEqual([2, false]);
  expect(stderr).toContain("no such file or folder");
});

it.skipIf(!existsSync("/dev/full"))("a full disk loses the file, but not the result", () => {
  expect(coeval([...QUICK, "cat", "--junit", "/dev/full"])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("All tests passed"),
    stderr: expect.stringContaining("the disk is full"),
  });
});

it.skipIf(!existsSync("/dev/stdout"))("standard output gets one report, after the result", () => {
  const { stdout } = coeval([...QUICK, "cat", "--junit", "/dev/stdout"]);
  expect(stdout.match(/All tests passed|errors="\d"/g)).toEqual(["All tests passed", 'errors="0"']);
});
