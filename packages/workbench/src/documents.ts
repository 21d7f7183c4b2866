/** A JSON document, or the `fault` that stands in its place. It has a `line` if the text holds one on each line. */
export type Document = { readonly line?: number } & ({ readonly json: unknown } | { readonly fault: string });

function parsed(text: string): { json: unknown } | { message: string } {
  try {
    return { json: JSON.parse(text) };
  } catch (error) {
    return { message: error instanceof Error ? error.message : String(error) };
  }
}

/** The parser's complaint about a text that starts on `firstLine`. Its own places count from the text's start. */
function faultIn(text: string, message: string, firstLine: number): string {
  const end = text.trimEnd().length;
  const position = /end of (JSON|data)/.test(message) ? end : Number(/position (\d+)/.exec(message)?.[1]);
  const before = text.slice(0, Number.isNaN(position) ? end : Math.min(position, end)).split("\n");
  // Where the parser names no place, only a text of one line has a line to blame.
  const place = Number.isNaN(position) && before.length > 1 ? "it" : `line ${firstLine + before.length - 1}`;
  if (position >= end) return `${place} is cut off`;
  const column = Number.isNaN(position) ? "" : ` at column ${(before.at(-1)?.length ?? 0) + 1}`;
  return `${place} is not JSON${column}: ${message.replace(/( in JSON)? at position \d+.*/, "")}`;
}

const isSaved = (json: unknown): boolean => typeof json === "object" && json !== null && "format" in json;

/** One JSON document, or one on each line. Of several broken lines in a row, the first is named. */
export function documentsIn(text: string): Document[] {
  if (text.trim() === "") return [{ fault: "it is empty" }];
  const whole = parsed(text);
  if ("json" in whole) return [whole];
  const documents: Document[] = [];
  let afterFault = false;
  for (const [place, own] of text.split("\n").entries()) {
    if (own.trim() === "" || (afterFault && !own.includes('"format"'))) continue;
    const [line, result] = [place + 1, parsed(own)];
    if ("json" in result) documents.push({ line, ...result });
    else if (!afterFault) documents.push({ line, fault: faultIn(own, result.message, line) });
    afterFault = !("json" in result);
  }
  // A document that is spread over lines may have some that are JSON by themselves, but none is a whole saved file.
  const isOneOnEachLine =
    documents.some((each) => "json" in each && isSaved(each.json)) ||
    documents.every((each) => "json" in each);
  return isOneOnEachLine ? documents : [{ fault: faultIn(text, whole.message, 1) }];
}

/** Why a saved file cannot be read by a release that knows its format up to version `known`, if that is so. */
export const versionFault = (version: unknown, known: number): string | undefined =>
  typeof version === "number" && version > known
    ? `its format version is ${version}, which needs a newer Coeval: this one reads version ${known}`
    : undefined;
