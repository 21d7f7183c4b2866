/** One JSON document, or one on each line. */
export function documentsIn(text: string): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch (error) {
    const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "");
    try {
      if (lines.length > 1) return lines.map((line) => JSON.parse(line));
    } catch {}
    throw new Error(`it is cut off, or is not JSON: ${error instanceof Error ? error.message : error}`);
  }
}
