import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { button, h } from "../dom.js";

const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
const LARGEST_FIT = 1.4;

/** A window on a sheet, which pans and zooms by pointer, touch, buttons and keys. */
export class Canvas {
  readonly sheet = h("div", { class: "sheet" });
  readonly element = h(
    "div",
    {
      class: "canvas",
      tabindex: "0",
      role: "group",
      "aria-label": "Proof tree. Arrow keys pan; plus and minus zoom.",
    },
    this.sheet,
  );
  readonly controls: readonly HTMLElement[];
  readonly #selection = select<HTMLElement, unknown>(this.element);
  readonly #zoom = zoom<HTMLElement, unknown>()
    .scaleExtent([0.05, 4])
    // The plain wheel still scrolls the page.
    .filter((event: WheelEvent) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button))
    .on("zoom", ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) => {
      this.sheet.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
    });

  constructor() {
    this.#selection.call(this.#zoom).on("dblclick.zoom", null);
    const scale = (factor: number) => (): void => this.#zoom.scaleBy(this.#selection, factor);
    const keys: Readonly<Record<string, () => void>> = {
      "+": scale(ZOOM_STEP),
      "=": scale(ZOOM_STEP),
      "-": scale(1 / ZOOM_STEP),
      0: () => this.fit(),
      ArrowLeft: () => this.pan(PAN_STEP, 0),
      ArrowRight: () => this.pan(-PAN_STEP, 0),
      ArrowUp: () => this.pan(0, PAN_STEP),
      ArrowDown: () => this.pan(0, -PAN_STEP),
    };
    this.element.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      keys[event.key]?.();
    });
    this.sheet.addEventListener(
      "focusin",
      ({ target }) =>
        target instanceof HTMLElement && target.matches(":focus-visible") && this.#reveal(target),
    );
    this.controls = [
      button("−", scale(1 / ZOOM_STEP), "Zoom out"),
      button("+", scale(ZOOM_STEP), "Zoom in"),
      button("Fit", () => this.fit()),
    ];
  }

  get scale(): number {
    return zoomTransform(this.element).k;
  }

  /** By pixels of the screen. */
  pan(dx: number, dy: number): void {
    this.#zoom.translateBy(this.#selection, dx / this.scale, dy / this.scale);
  }

  /** Shows the whole sheet, or its bottom middle at the scale `least`, in a window no taller than it needs.
   * Says whether it shows the whole. */
  fit(least = 0): boolean {
    const { element, sheet } = this;
    const tallest = 0.75 * innerHeight;
    const k = Math.max(
      least,
      Math.min(LARGEST_FIT, element.clientWidth / sheet.offsetWidth, tallest / sheet.offsetHeight),
    );
    element.style.height = `${Math.max(140, Math.min(tallest, k * sheet.offsetHeight))}px`;
    const spare = element.clientHeight - k * sheet.offsetHeight;
    const centred = zoomIdentity.translate(
      (element.clientWidth - k * sheet.offsetWidth) / 2,
      Math.min(spare, spare / 2),
    );
    this.#zoom.transform(this.#selection, centred.scale(k));
    return k > least;
  }

  #reveal(target: HTMLElement): void {
    const [box, view] = [target.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const shift = (low: number, high: number): number => Math.max(low, 0) + Math.min(high, 0);
    this.pan(
      shift(view.left - box.left, view.right - box.right),
      shift(view.top - box.top, view.bottom - box.bottom),
    );
  }
}
