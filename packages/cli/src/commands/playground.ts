import { readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Bench } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { loadBundled } from "../choice.js";
import type { Desk, Subject } from "../desk.js";
import { codeOf, onFile, type Status, UsageError } from "../errors.js";
import { say, warn } from "../output.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 2009;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".txt": "text/plain",
};

/** The files are read once, and a request only ever picks one of them by name. */
function serving(folder: string): RequestListener {
  const names = onFile("read", folder, () => readdirSync(folder));
  const files = new Map(
    names.map((name) => [`/${name}`, { body: readFileSync(join(folder, name)), type: TYPES[extname(name)] }]),
  );
  return ({ method, url = "" }, response) => {
    const [path = ""] = url.split("?");
    const file = files.get(path === "/" ? "/index.html" : path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (file?.type === undefined)
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    else {
      const headers = {
        "Content-Type": `${file.type}; charset=utf-8`,
        "X-Content-Type-Options": "nosniff",
        "Cache-Control": "no-cache",
      };
      response.writeHead(200, headers).end(file.body);
    }
  };
}

/** What makes the page open in a language from rules: its name if it is bundled, and otherwise the rules themselves. */
async function fragmentFor<P>(bench: Bench<P>): Promise<string> {
  const { name, rules } = bench.language;
  if (rules === undefined) return "";
  const isBundled = (await loadBundled()).get(name)?.text === rules;
  return `#${new URLSearchParams({ v: "2", ...(isBundled ? { language: name } : { rules }), program: "" })}`;
}

/** Serves until the process is stopped. */
export async function execute<P, S extends Subject<P>>(
  args: Arguments,
  { bench }: Desk<P, S>,
): Promise<Status> {
  const wanted = args.whole("port", 0, 65_535);
  const fragment = await fragmentFor(bench);
  const folder = fileURLToPath(new URL("playground", import.meta.url));
  const server = createServer(serving(folder));
  return new Promise((_, reject) => {
    server.on("error", (error) => {
      const taken = codeOf(error) === "EADDRINUSE";
      if (taken && wanted === undefined) server.listen(0, LOOPBACK);
      else
        reject(new UsageError(`cannot serve on port ${wanted}: ${taken ? "it is in use" : error.message}`));
    });
    server.on("listening", () => {
      const address = server.address();
      say(`http://${LOOPBACK}:${typeof address === "object" ? address?.port : address}/${fragment}`);
      warn(`serving ${folder}; Ctrl-C stops`);
    });
    server.listen(wanted ?? USUAL_PORT, LOOPBACK);
  });
}
