import type { Definition } from "../model/definition.js";

/** A definition's own semantics and analyses have the first claim to a name. */
export function invariantSystemOf({ semantics, analyses }: Definition): string {
  let name = "invariant";
  while ([...semantics, ...analyses].some((entry) => entry.name === name)) name += "-proof";
  return name;
}
