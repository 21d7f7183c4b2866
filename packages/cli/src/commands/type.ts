import type { Arguments } from "../arguments.js";
import { forEachSubject } from "../command.js";
import type { Desk, Subject } from "../desk.js";
import type { Status } from "../errors.js";

export const execute = <P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Status =>
  forEachSubject(args, desk.reader(), desk.typing(args.text("check")));
