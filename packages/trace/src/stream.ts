import * as Stream from "effect/Stream";
import type { Trace } from "./trace.js";

/** The trace as an Effect stream. It makes one item at a time, so it is as lazy as the trace. */
export const toStream = <A>(trace: Trace<A>): Stream.Stream<A> =>
  Stream.fromIterable(trace, { chunkSize: 1 });
