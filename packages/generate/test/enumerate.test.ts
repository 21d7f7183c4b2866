import { countTerms, countValues, enumerate, termAt } from "@coeval/generate";
import { isValue, size } from "@coeval/syntax";
import { expect, it } from "vitest";
import { cases } from "#testing/cases";
import { nameless } from "#testing/terms";

it.each(cases("census"))("there are $terms closed terms of size $size (constants: $constants)", (row) => {
  expect(countTerms(Number(row.size), { constants: row.constants === "yes" })).toBe(BigInt(row.terms));
});

it.each([false, true])("enumeration gives each term once, in order of rank (constants: %s)", (constants) => {
  const all = [];
  enumerate(10, { constants }, (term) => all.push(term));
  const texts = all.map(nameless);
  expect(BigInt(new Set(texts).size)).toBe(countTerms(10, { constants }));
  expect(all.every((term) => term.reach === 0 && size(term) === 10)).toBe(true);
  expect(BigInt(all.findLastIndex(isValue) + 1)).toBe(countValues(10, { constants }));
  for (let from = 0; from < all.length; from += 397) {
    const part = [];
    enumerate(10, { constants, from, to: from + 450 }, (term) => part.push(nameless(term)));
    expect(part).toEqual(texts.slice(from, from + 450));
    expect(nameless(termAt(10, BigInt(from), { constants }))).toBe(texts[from]);
  }
});
