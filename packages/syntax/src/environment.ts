/** e ::= ε | v.e, section 9.1, where ε is `undefined`. */
export type Environment<V> = Binding<V> | undefined;

/** `jump` skips ahead in skew-binary strides (Myers' random-access stack), so a look-up is logarithmic. */
export interface Binding<V> {
  readonly value: V;
  readonly rest: Environment<V>;
  readonly jump: Environment<V>;
  readonly length: number;
}

/** v.e */
export function extend<V>(value: V, rest: Environment<V>): Binding<V> {
  if (rest === undefined) return { value, rest, jump: rest, length: 1 };
  const far = rest.jump;
  const even = far !== undefined && rest.length - far.length === far.length - (far.jump?.length ?? 0);
  return { value, rest, jump: even ? far.jump : rest, length: rest.length + 1 };
}

/** The `index`-th value, from 1, if there is one. */
export function lookup<V>(environment: Environment<V>, index: number): V | undefined {
  if (environment === undefined || index < 1 || index > environment.length) return undefined;
  const length = environment.length - index + 1;
  let binding: Environment<V> = environment;
  while (binding !== undefined && binding.length > length) {
    const jump: Environment<V> = binding.jump;
    binding = jump !== undefined && jump.length >= length ? jump : binding.rest;
  }
  return binding?.value;
}
