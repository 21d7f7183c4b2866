import { Cancelled } from "./client.js";

type Child = Node | string | false | undefined;

/** Makes an element. A string child is always text: nothing on the page is ever parsed as HTML. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function button(text: string, action: () => void, label?: string): HTMLButtonElement {
  const element = h("button", { type: "button", ...(label && { "aria-label": label, title: label }) }, text);
  element.addEventListener("click", action);
  return element;
}

export function checkbox(
  text: string,
  onChange: () => void,
): { readonly label: HTMLElement; readonly input: HTMLInputElement } {
  const input = h("input", { type: "checkbox" });
  input.addEventListener("change", onChange);
  return { label: h("label", {}, input, ` ${text}`), input };
}

export const options = (texts: readonly string[]): HTMLOptionElement[] =>
  texts.map((text) => h("option", {}, text));

export const noteOn = (error: unknown): HTMLElement =>
  error instanceof Cancelled
    ? h("p", { class: "faint" }, "Stopped.")
    : h("p", { class: "error" }, `Sorry: ${error instanceof Error ? error.message : error}.`);

/** Shows the result of the latest work in `target`, and dims what is there meanwhile. */
export function slot(target: HTMLElement): (work: () => Promise<readonly Child[]>) => Promise<void> {
  let latest = 0;
  return async (work) => {
    const mine = ++latest;
    target.setAttribute("aria-busy", "true");
    const dimming = setTimeout(() => mine === latest && target.classList.add("stale"), 150);
    const children = await work().catch((error): readonly Child[] => [noteOn(error)]);
    clearTimeout(dimming);
    if (mine !== latest) return;
    target.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
    target.classList.remove("stale");
    target.removeAttribute("aria-busy");
  };
}
