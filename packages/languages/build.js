import { writeFileSync } from "node:fs";
import { textsModule } from "./embed.js";

writeFileSync(new URL("dist/texts.js", import.meta.url), textsModule());
