import { Cancelled } from "./client.js";

export type Child = Node | string | false | undefined;

export const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

/** Makes an element. A string child is always text: nothing on the page is ever parsed as HTML. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

export function button(text: string, action: () => void, label?: string): HTMLButtonElement {
  const element = h("button", { type: "button", ...(label && { "aria-label": label, title: label }) }, text);
  element.addEventListener("click", action);
  return element;
}

export function checkbox(text: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const input = Object.assign(h("input", { type: "checkbox" }), { checked });
  input.addEventListener("change", () => onChange(input.checked));
  return h("label", {}, input, ` ${text}`);
}

export const options = (texts: readonly string[]): HTMLOptionElement[] =>
  texts.map((text) => h("option", {}, text));

/** A message marks its code with backquotes. */
export const withCode = (message: string): (Node | string)[] =>
  message.split(/`([^`]+)`/).map((part, n) => (n % 2 === 1 ? h("code", {}, part) : part));

export const sentence = (text: string): string =>
  `${text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase())}${/[.?!]$/.test(text) ? "" : "."}`;

export const legendOf = (lines: readonly string[]): HTMLElement | false =>
  lines.length > 0 && h("pre", { class: "legend" }, lines.join("\n"));

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const noteOn = (error: unknown): HTMLElement =>
  error instanceof Cancelled
    ? h("p", { class: "faint" }, "Stopped.")
    : h("p", { class: "error lines" }, sentence(error instanceof Error ? error.message : String(error)));

export const working = (doing: string): HTMLElement => h("p", { class: "faint working" }, `${doing}…`);

/** A place on the page that shows the result of the latest work, and never that of earlier work. */
export class Slot {
  readonly element: HTMLElement;
  #latest = 0;

  constructor(element: HTMLElement) {
    this.element = element;
  }

  /** Takes away what is there. The room stays, so that the page does not jump. */
  wait(...children: readonly Child[]): void {
    const { element } = this;
    this.#latest++;
    element.style.minHeight = `${element.offsetHeight}px`;
    element.setAttribute("aria-busy", "true");
    element.replaceChildren(...present(children));
  }

  show(...children: readonly Child[]): void {
    const { element } = this;
    this.#latest++;
    element.replaceChildren(...present(children));
    element.style.minHeight = "";
    element.removeAttribute("aria-busy");
  }

  /** Says meanwhile what it is `doing`. Without that, what is there stays, as suits the next step of one run. */
  async fill(work: () => Promise<readonly Child[]>, doing?: string): Promise<void> {
    if (doing !== undefined) this.wait(working(doing));
    const mine = ++this.#latest;
    this.element.setAttribute("aria-busy", "true");
    const children = await work().catch((error): readonly Child[] => [noteOn(error)]);
    if (mine === this.#latest) this.show(...children);
  }
}
