import { InputError } from '../errors.js';

export const MAX_LINE_BYTES = 2 ** 20;
export const MAX_REQUEST_BYTES = 2 ** 30;
/** As many sectors as the largest request has. */
export const MAX_REQUEST_BLOCKS = 2 ** 21;
/** A float counts whole nanoseconds this far, which is 104 days. A run must fit in it. */
export const MAX_SPAN_NS = 2 ** 53;
/** A trace may be longer than a run, since it can be sped up or cut. */
export const MAX_TRACE_SPAN_NS = 3653 * 86400e9;
/** How many requests are held back, so that one whose time steps back can still be put in its place. */
export const ORDER_WINDOW = 65536;
export const MAX_TRACE_FILES = 10_000;
/** How many files of one trace may overlap in time. Each needs its own buffers. */
export const MAX_OPEN_FILES = 256;

/** A fault of the whole trace, which leaving out one line would not mend. */
export class TraceError extends InputError {}
