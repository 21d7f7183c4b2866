// npm run bench [-- SECTION…]
import { cpus } from "node:os";
import { setUpAll } from "../setup.js";

await setUpAll();
const { sections } = await import("./sections.js");
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown) {
  console.error(`There is no section ${unknown}; choose from ${Object.keys(sections).join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  sections[name]();
}
