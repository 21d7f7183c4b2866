export { testingOf } from "@coeval/rules";
