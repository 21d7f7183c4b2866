import type { Ask, Progress, Request, Response, Subject } from "./protocol.js";

/** What an unanswered question is rejected with when its work is stopped. */
export class Cancelled extends Error {}

/** Every run has a limit of its own, well below this. It catches whatever has none. */
const LONGEST_SILENCE_SECONDS = 60;

interface Waiting {
  resolve(answer: unknown): void;
  reject(error: Error): void;
  readonly onProgress: ((progress: Progress) => void) | undefined;
}

/** Sends questions to a worker. Work never yields, so to cancel it is to replace the worker. */
export class Client {
  readonly #waiting = new Map<number, Waiting>();
  readonly #onChange: () => void;
  #worker: Worker | undefined;
  #watchdog: ReturnType<typeof setTimeout> | undefined;
  #nextId = 0;
  #era = 0;

  /** `onChange` is called whenever `busy` may have changed. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return this.#waiting.size > 0;
  }

  about(subject: Subject, onProgress?: (progress: Progress) => void): Ask {
    const era = this.#era;
    const ask = (question: Request["question"], ...args: readonly unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) => {
        if (era !== this.#era) return reject(new Cancelled("stopped"));
        const request: Request = { id: this.#nextId++, subject, question, args };
        this.#worker ??= this.#start();
        this.#worker.postMessage(request);
        this.#waiting.set(request.id, { resolve, reject, onProgress });
        this.#changed();
      });
    // The worker answers each question with the type that `Questions` gives it.
    return ask as Ask;
  }

  /** Stops the work, and refuses all later questions about the subjects so far. */
  abandon(): void {
    this.#era++;
    this.cancel();
  }

  cancel(error: Error = new Cancelled("stopped")): void {
    if (!this.busy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
    this.#changed();
  }

  #changed(): void {
    clearTimeout(this.#watchdog);
    const giveUp = (): void =>
      this.cancel(
        new Error(`there was no answer in ${LONGEST_SILENCE_SECONDS} seconds, so the work was stopped`),
      );
    if (this.busy) this.#watchdog = setTimeout(giveUp, 1000 * LONGEST_SILENCE_SECONDS);
    this.#onChange();
  }

  #start(): Worker {
    const worker = new Worker("worker.js");
    worker.addEventListener("error", () => this.cancel(new Error("the worker could not run")));
    worker.addEventListener("message", ({ data }: MessageEvent<Response>) => {
      const waiting = this.#waiting.get(data.id);
      if (!("progress" in data)) this.#waiting.delete(data.id);
      this.#changed();
      if ("progress" in data) waiting?.onProgress?.(data.progress);
      else if ("error" in data) waiting?.reject(new Error(data.error));
      else waiting?.resolve(data.answer);
    });
    return worker;
  }
}
