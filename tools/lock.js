// Lets one set-up run at a time. It imports no dependency, since none may be there yet.
import { closeSync, lstatSync, openSync, readFileSync, rmSync, utimesSync, writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 200;
const TOUCH_MS = 1000;
/** How many polls a lock may go untouched. Its owner's number may since have gone to another process. */
const PATIENCE = { owned: 75, ownerless: 5 };

/** False if the lock is taken. */
function acquire(path) {
  let fd;
  try {
    fd = openSync(path, "wx");
    writeSync(fd, String(process.pid));
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    if (fd !== undefined) rmSync(path, { force: true });
    throw error;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** There is none for a moment while the lock is made, and for good if the disk was full then. */
function ownerOf(path) {
  try {
    const pid = Number(readFileSync(path, "utf8"));
    return Number.isInteger(pid) && pid > 0 ? pid : undefined;
  } catch {
    return undefined;
  }
}

function isAlive(pid) {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return error.code === "EPERM";
  }
}

/** Ends with the lock taken. A lock that nobody looks after is removed. */
async function waitFor(path, onWait) {
  let [lastTouch, idle, told] = [undefined, 0, false];
  while (!acquire(path)) {
    const touch = lstatSync(path, { throwIfNoEntry: false })?.mtimeMs;
    idle = touch === lastTouch ? idle + 1 : 0;
    lastTouch = touch;
    const owner = ownerOf(path);
    const abandoned =
      owner === undefined ? idle >= PATIENCE.ownerless : idle >= PATIENCE.owned || !isAlive(owner);
    if (abandoned) rmSync(path, { force: true, recursive: true });
    else if (owner !== undefined && !told) {
      onWait(owner);
      told = true;
    }
    await sleep(POLL_MS);
  }
}

/** Does asynchronous work while it holds the lock file. `onWait` is told once of a process that it waits for. */
export async function exclusively(path, work, onWait) {
  await waitFor(path, onWait);
  const isMine = () => ownerOf(path) === process.pid;
  const touching = setInterval(() => isMine() && utimesSync(path, new Date(), new Date()), TOUCH_MS);
  try {
    await work();
  } finally {
    clearInterval(touching);
    if (isMine()) rmSync(path, { force: true });
  }
}
