import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundle } from "./bundle.js";

const dist = fileURLToPath(new URL("dist", import.meta.url));

rmSync(dist, { recursive: true, force: true });
await bundle(dist);
