// Checks each package's public interface against its record in api/. With --update, rewrites the records.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setUpAll } from "./setup.js";
import { coeval, filesIn, packages, root } from "./workspace.js";

await setUpAll();
const { CompilerState, Extractor, ExtractorConfig } = await import("@microsoft/api-extractor");
const fresh = mkdtempSync(join(tmpdir(), "coeval-"));
const libraries = packages().filter(({ manifest }) => manifest.exports?.["."]);
const entryOf = ({ path }) => join(path, "dist/index.d.ts");
const ignored = { default: { logLevel: "none", addToApiReportFile: false } };

const configOf = (library) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(library.path, "package.json"),
    configObject: {
      projectFolder: library.path,
      mainEntryPointFilePath: entryOf(library),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            module: "nodenext",
            target: "es2022",
            strict: true,
            skipLibCheck: true,
            types: [],
          },
          files: [entryOf(library)],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: library.name,
        reportFolder: fresh,
        reportTempFolder: fresh,
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { ...ignored, "ae-forgotten-export": ignored.default },
        tsdocMessageReporting: ignored,
      },
    },
  });

/** The declarations alone, without the extractor's remarks on them. */
function declarationsOf(library, compilerState) {
  const { errorCount } = Extractor.invoke(configOf(library), {
    localBuild: true,
    compilerState,
    messageCallback: (message) => Object.assign(message, { handled: message.logLevel !== "error" }),
  });
  if (errorCount > 0) throw new Error(`the interface of ${library.name} cannot be read`);
  const report = readFileSync(join(fresh, `${library.name}.api.md`), "utf8");
  return `${/```ts\n(.*)```/s
    .exec(report)[1]
    .replace(/^ *\/\/.*\n/gm, "")
    .trim()}\n`;
}

/** The command's interface is its commands and their options. */
function commandLine() {
  const help = (...args) => execFileSync(process.execPath, [coeval, ...args, "--help"], { encoding: "utf8" });
  const commands = [...help().matchAll(/^ {2}(\w+) {2}/gm)].map(([, name]) => name);
  return commands
    .map(
      (name) =>
        `${help(name)
          .match(/^Usage.*|^ {2}-.*?(?= {2})/gm)
          .join("\n")}\n`,
    )
    .join("\n");
}

const compilerState = CompilerState.create(configOf(libraries[0]), {
  additionalEntryPoints: libraries.map(entryOf),
});
const records = new Map([
  ...libraries.map((library) => [
    join(root, `api/${library.name}.txt`),
    declarationsOf(library, compilerState),
  ]),
  [join(root, "api/cli.txt"), commandLine()],
]);
rmSync(fresh, { recursive: true });

const changed = [...new Set([...records.keys(), ...filesIn(join(root, "api"))])].filter(
  (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined) !== records.get(path),
);
if (process.argv.includes("--update")) {
  rmSync(join(root, "api"), { recursive: true, force: true });
  mkdirSync(join(root, "api"));
  for (const [path, text] of records) writeFileSync(path, text);
} else if (changed.length > 0) {
  for (const path of changed)
    spawnSync("diff", ["-uN", path, "-"], {
      input: records.get(path) ?? "",
      stdio: ["pipe", "inherit", "inherit"],
    });
  console.error(
    "A public interface has changed. If that is meant, and breaks no caller: npm run api -- --update",
  );
  process.exit(1);
}
console.log(`${records.size} interfaces match their records.`);
