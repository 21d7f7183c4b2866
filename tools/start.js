import { setUp } from "./setup.js";

await setUp();
// npm runs scripts from the root, but paths are meant from where the user is.
process.chdir(process.env.INIT_CWD ?? ".");
await import("../packages/cli/bin/coeval.js");
