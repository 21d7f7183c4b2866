import { h, options } from "../dom.js";
import { NUMERALS } from "../saved.js";
import { languageOf, type State } from "../state.js";

/** The choices of how the λ-calculus is read. No other language has them. */
export function spellingView(state: State): HTMLElement {
  const [prelude, letters] = [h("input", { type: "checkbox" }), h("input", { type: "checkbox" })];
  const digits = h("select", {}, ...options(["constants", "Church", "Scott"]));
  const element = h(
    "span",
    { class: "spelling" },
    h("label", { title: "Defines omega, id, the numerals and more: see Help" }, prelude, " Prelude"),
    h("label", { title: "Reads λxy. xy as λx y. x y" }, letters, " Single letters"),
    h("label", { title: "Reads 3 as a constant, or as a numeral of this encoding" }, "Digits ", digits),
  );
  element.addEventListener("change", () =>
    state.change({
      prelude: prelude.checked,
      letters: letters.checked,
      numerals: NUMERALS[digits.selectedIndex - 1],
    }),
  );
  const follow = (): void => {
    const { now } = state;
    element.hidden = languageOf(now) !== "";
    prelude.checked = now.prelude;
    letters.checked = now.letters;
    digits.selectedIndex = now.numerals ? NUMERALS.indexOf(now.numerals) + 1 : 0;
  };
  state.listen(follow);
  follow();
  return element;
}
