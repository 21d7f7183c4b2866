/** Input that is outside what a part accepts. The message is meant for the user. */
export class Refusal extends Error {
  readonly _tag = "Refusal";
  override readonly name = "Refusal";
}

export const isRefusal = (error: unknown): error is Refusal =>
  error instanceof Error && error.name === "Refusal";
