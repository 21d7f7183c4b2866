// What a plugin is handed. It is a module of its own so that the bundle keeps the generator apart from the engine.
export * from "@coeval/rules";
