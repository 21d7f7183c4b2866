/** Each file of `rules/` by its name. `embed.js` writes this module when the package is built, bundled or tested. */
export declare const texts: Readonly<Record<string, string>>;
