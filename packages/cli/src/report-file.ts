import { constants, fstatSync, ftruncateSync, openSync, type Stats, statSync, writeSync } from "node:fs";
import { onFile } from "./errors.js";

const isSame = (a: Stats, b: Stats): boolean => a.dev === b.dev && a.ino === b.ino;

/** Standard output or error, if the path is another name for it. */
function standardStream(path: string): number | undefined {
  const named = statSync(path, { throwIfNoEntry: false });
  return named && named.ino !== 0 ? [1, 2].find((fd) => isSame(named, fstatSync(fd))) : undefined;
}

function writeFully(fd: number, bytes: Buffer, position: 0 | undefined): void {
  for (let done = 0; done < bytes.length; )
    done += writeSync(fd, bytes, done, bytes.length - done, position === undefined ? null : done);
}

/**
 * A file that always holds one whole report, even if this process is killed: a draft at first, and later the real
 * one. It is written in place, so that links and permissions stay. A pipe or a device gets only the last report.
 */
export class ReportFile {
  readonly #path: string;
  readonly #fd: number;
  readonly #draft: string | undefined;
  #finished = false;

  constructor(path: string, draft: string) {
    this.#path = path;
    const shared = onFile("write", path, () => standardStream(path));
    this.#fd = shared ?? onFile("write", path, () => openSync(path, constants.O_WRONLY | constants.O_CREAT));
    this.#draft = shared === undefined && fstatSync(this.#fd).isFile() ? draft : undefined;
    if (this.#draft !== undefined) onFile("write", path, () => this.#replace(draft));
  }

  /** Only the first call counts. */
  finish(text: string): void {
    if (this.#finished) return;
    this.#finished = true;
    onFile("write", this.#path, () => {
      if (this.#draft === undefined) return writeFully(this.#fd, Buffer.from(text), undefined);
      try {
        this.#replace(text);
      } catch (error) {
        // The draft fits where it stood, even on a full disk.
        this.#replace(this.#draft);
        throw error;
      }
    });
  }

  /** Spaces cover the rest of a longer old text in the same write, so that none of it follows the new one. */
  #replace(text: string): void {
    const length = Buffer.byteLength(text);
    const padded = Buffer.alloc(Math.max(length, fstatSync(this.#fd).size), " ");
    padded.write(text);
    writeFully(this.#fd, padded, 0);
    ftruncateSync(this.#fd, length);
  }
}
