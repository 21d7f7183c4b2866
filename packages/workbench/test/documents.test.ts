import { documentsIn } from "@coeval/workbench";
import { expect, it } from "vitest";

const SAVED = { format: "f", list: [{ a: true }, { b: "text" }], number: -1.5 };
const LINE = JSON.stringify(SAVED);

it("wherever the last line is cut, it alone is blamed", () => {
  for (let length = 1; length < LINE.length; length++)
    for (const ending of ["", "\n"])
      expect(documentsIn(`${LINE}\r\n\n${LINE.slice(0, length)}${ending}`)).toEqual([
        { line: 1, json: SAVED },
        { line: 3, fault: "line 3 is cut off" },
      ]);
});

it("the lines after a broken one are still read", () => {
  expect(documentsIn(`${LINE}\n{"a" 1}\nnor this\n${LINE}`)).toEqual([
    { line: 1, json: SAVED },
    { line: 2, fault: expect.stringMatching(/^line 2 is not JSON at column 6: /) },
    { line: 4, json: SAVED },
  ]);
});

it.each([
  ['{\n"format": "f", "steps": [\n{ "id": 1 }\n', "line 3 is cut off"],
  ['{\n"format": "f"\n"steps": []\n}', "line 3 is not JSON at column 1"],
  ['{\n"format": oops\n}', "it is not JSON"],
  [" \n", "it is empty"],
])("one document over several lines has one fault: %j", (text, fault) => {
  expect(documentsIn(text)).toEqual([{ fault: expect.stringContaining(fault) }]);
});
