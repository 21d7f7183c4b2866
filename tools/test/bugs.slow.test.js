import { describe, expect, it } from "vitest";
import { scratch } from "#testing/cli";
import { needs } from "#testing/needs";
import { bugs } from "../bugs/bugs.js";
import { hunt } from "../bugs/plant.js";

const python = needs("python3");

describe("check finds a planted bug before a pass would stop being thin, and shows it in at most 40 nodes", () => {
  for (const bug of bugs) {
    it.skipIf(bug[1].endsWith(".py") && !python)(bug[0], async () => {
      const { ok, size } = await hunt(bug, scratch(), ["--cases", bug[4] ? "1000" : "300"]);
      expect(ok).toBe(false);
      expect(size).toBeLessThanOrEqual(40);
    });
  }
});
