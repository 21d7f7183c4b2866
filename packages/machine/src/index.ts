export type { Clos, Code, Instruction } from "./code.js";
export { type CompileOptions, compile, leftApplicationHeight } from "./compile.js";
export { machine } from "./plugin.js";
export { run } from "./run.js";
export { layOutCode, printCode, printState } from "./show.js";
export {
  initialState,
  type ReturnFrame,
  type Stack,
  type State,
  states,
  transition,
  type Value as MachineValue,
} from "./transition.js";
