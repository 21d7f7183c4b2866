// Compiling the bundle takes longer than a short run, so the build saves V8's bytecode for the files that
// such runs use. Bytecode is only read by the Node that wrote it. All else is loaded as usual.
const { existsSync, readFileSync } = require("node:fs");
const { basename, join } = require("node:path");
const { Script } = require("node:vm");

const dist = join(__dirname, "../dist");
const bytecode = join(dist, `bytecode-${process.version}-${process.platform}-${process.arch}`);

/** Runs the command. With `onScript`, every file is compiled here, and handed over with the path for its bytecode. */
exports.start = (onScript) => {
  function load(name) {
    if (!name.startsWith(".")) return require(name);
    const [filename, saved] = [join(dist, name), join(bytecode, `${basename(name)}.bin`)];
    if (filename in require.cache) return require.cache[filename].exports;
    const cachedData = existsSync(saved) ? readFileSync(saved) : undefined;
    if (!cachedData && !onScript) return require(filename);
    const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
    const script = new Script(source, { filename, cachedData });
    onScript?.(script, saved);
    const loaded = Object.assign(new module.constructor(filename), { filename, loaded: true });
    require.cache[filename] = loaded;
    script.runInThisContext()(loaded.exports, load, loaded, filename, dist);
    return loaded.exports;
  }
  load("./main.cjs");
};
