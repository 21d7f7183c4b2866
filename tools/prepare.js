// npm runs this when it installs Coeval from a git URL.
import { setUp } from "./setup.js";

await setUp();
