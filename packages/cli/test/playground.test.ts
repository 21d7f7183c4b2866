import { once } from "node:events";
import { request } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { coeval, start } from "#testing/cli";

it("serves the page's files on loopback, and nothing else", async () => {
  const { child } = start(["playground", "--port", "0"]);
  onTestFinished(() => void child.kill());
  const { hostname, port } = new URL(String(await once(child.stdout, "data")));
  const status = async (path, method = "GET") =>
    (await once(request({ hostname, port, path, method }).end(), "response"))[0].resume().statusCode;
  expect(hostname).toBe("127.0.0.1");
  for (const path of ["/", "/?x=1", "/worker.js"]) expect(await status(path)).toBe(200);
  for (const path of ["/../main.cjs", "/%2e%2e/main.cjs", "/package.json", "/%"])
    expect(await status(path)).toBe(404);
  expect(await status("/", "POST")).toBe(405);
  expect(coeval(["playground", "--port", port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("in use"),
  });
});
