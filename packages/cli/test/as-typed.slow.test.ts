import { expect, it } from "vitest";
import { cases } from "#testing/cases";
import { coeval } from "#testing/cli";

/** The words of a piece of advice that carry it. */
const gist = (advice) => advice.match(/--[\w-]+|#\w|[\p{L}]{5,}/gu) ?? [];

it.each(cases("as-typed"))("$options $input gives $gives", ({ options, input, gives, says }) => {
  const flags = options.split(" ").filter(Boolean);
  const result = coeval(["run", "--json", ...flags, "-e", input.replaceAll("\\n", "\n")]);
  expect(result.status).toBe(gives === "refused" ? 2 : 0);
  if (gives === "1, or refused") return expect(result.json[0].value).toBe("1");
  if (["wrong", "diverges"].includes(gives)) expect(result.json[0].verdict).toBe(gives);
  else if (gives === "a value") expect(result.json[0].verdict).toBe("value");
  else if (gives !== "refused") expect(result.json.map(({ value }) => value)).toEqual(gives.split(", then "));
  if (says === "") expect(result.stderr).toBe("");
  // Where the result looks like an answer, only standard error can catch the eye.
  const said = gives === "a value" ? result.stderr : result.stderr + result.stdout;
  for (const word of gist(says)) expect(said).toContain(word);
});
