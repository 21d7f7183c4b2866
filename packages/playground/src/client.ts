import type { Ask, Request, Response, Subject } from "./protocol.js";

/** What an unanswered question is rejected with when its work is stopped. */
export class Cancelled extends Error {}

/** Sends questions to a worker. Work never yields, so to cancel it is to replace the worker. */
export class Client {
  readonly #waiting = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  readonly #onBusy: (busy: boolean) => void;
  #worker: Worker | undefined;
  #nextId = 0;

  constructor(onBusy: (busy: boolean) => void) {
    this.#onBusy = onBusy;
  }

  about(subject: Subject): Ask {
    const ask = (question: Request["question"], ...args: readonly unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const request: Request = { id: this.#nextId++, subject, question, args };
        this.#worker ??= this.#start();
        this.#worker.postMessage(request);
        this.#waiting.set(request.id, { resolve, reject });
        this.#onBusy(true);
      });
    // The worker answers each question with the type that `Questions` gives it.
    return ask as Ask;
  }

  cancel(error: Error = new Cancelled("stopped")): void {
    if (this.#waiting.size === 0) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
    this.#onBusy(false);
  }

  #start(): Worker {
    const worker = new Worker("worker.js");
    worker.addEventListener("error", () => this.cancel(new Error("the worker could not run")));
    worker.addEventListener("message", ({ data }: MessageEvent<Response>) => {
      const waiting = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      this.#onBusy(this.#waiting.size > 0);
      if ("error" in data) waiting?.reject(new Error(data.error));
      else waiting?.resolve(data.answer);
    });
    return worker;
  }
}
