// Finds in a stack trace the code that made a call.
import { fileURLToPath } from 'node:url';
import type { Call } from './wrap.js';

const MOST_FRAMES = 50;

/** "at name (place)" or "at place". A path may have parentheses of its own. */
function placeOf(frame: string): string | undefined {
  const text = frame.replace(/^\s*at /, '');
  const place = text.endsWith(')') ? text.slice(text.indexOf(' (') + 2, -1) : text;
  // Who awaits a call did not make it, and Node and the language only pass it on.
  return text.startsWith('async ') || place.startsWith('node:') || !/:\d+:\d+$/.test(place)
    ? undefined
    : place;
}

/** Its file, line and column. Undefined for a call from a timer, a promise or an event of Node's own. */
export function callerOf({ entry }: Call): string | undefined {
  const trace: { stack?: unknown } = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = MOST_FRAMES;
  Error.captureStackTrace(trace, entry);
  Error.stackTraceLimit = limit;
  const place = String(trace.stack).split('\n').slice(1).map(placeOf).find(Boolean);
  return place?.startsWith('file:') ? fileURLToPath(place.replace(/\?[^:]*/, '')) : place;
}

export function isInPackage(place: string | undefined): boolean {
  return /[\\/]node_modules[\\/]/.test(place ?? '');
}
