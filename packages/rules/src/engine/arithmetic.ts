import { LimitReached } from "@coeval/core";
import type { Operator } from "../model/expression.js";
import type { Worker } from "../terms/free.js";
import { integer } from "../terms/term.js";

type Integer = number | bigint;

/** One operation on a larger integer could not be stopped in time. It has about five million digits. */
const MOST_BITS = 2n ** 24n;
/** From here on, an operation costs as much as many goals. */
const LARGE = 2n ** 4096n;
const MUCH_WORK = 1024;

let tooLarge: bigint | undefined;

function exactly(operator: Operator, left: Integer, right: Integer, worker: Worker): Integer {
  const [a, b] = [BigInt(left), BigInt(right)];
  const result =
    operator === "+"
      ? a + b
      : operator === "-"
        ? a - b
        : operator === "*"
          ? a * b
          : operator === "/"
            ? a / b
            : a % b;
  if ([a, b, result].some((each) => each > LARGE || each < -LARGE)) {
    tooLarge ??= 1n << MOST_BITS;
    if ((result < 0n ? -result : result) > tooLarge) throw new LimitReached("memory");
    worker.work(MUCH_WORK);
  }
  return integer(result);
}

const isSafe = (value: number): boolean => value <= 9007199254740991 && value >= -9007199254740991;

/** Each gives nothing where it is undefined. Adding 0 turns −0 into 0. */
export const ARITHMETIC: Readonly<
  Record<Operator, (a: Integer, b: Integer, worker: Worker) => Integer | undefined>
> = {
  "+": (a, b, worker) =>
    typeof a === "number" && typeof b === "number" && isSafe(a + b) ? a + b : exactly("+", a, b, worker),
  "-": (a, b, worker) =>
    typeof a === "number" && typeof b === "number" && isSafe(a - b) ? a - b : exactly("-", a, b, worker),
  "*": (a, b, worker) =>
    typeof a === "number" && typeof b === "number" && isSafe(a * b) ? a * b + 0 : exactly("*", a, b, worker),
  "/"(a, b, worker) {
    if (b === 0) return undefined;
    return typeof a === "number" && typeof b === "number"
      ? Math.trunc(a / b) + 0
      : exactly("/", a, b, worker);
  },
  "%"(a, b, worker) {
    if (b === 0) return undefined;
    return typeof a === "number" && typeof b === "number" ? (a % b) + 0 : exactly("%", a, b, worker);
  },
};
