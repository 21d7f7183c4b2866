// Runs a command line, and saves the bytecode of all that it ran. Never give it --plugin: saved bytecode
// cannot call `import()`.
const { mkdirSync, writeFileSync } = require("node:fs");
const { dirname } = require("node:path");

require("./bin/load.js").start((script, path) =>
  process.on("exit", () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, script.createCachedData());
  }),
);
