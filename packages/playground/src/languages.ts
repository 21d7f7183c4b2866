/** The text of each bundled language, by name. */
export const bundled: ReadonlyMap<string, string> = new Map();
