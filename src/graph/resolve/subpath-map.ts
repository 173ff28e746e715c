// tsconfig's "paths" and package.json's "exports" and "imports" share one form: keys with at most one "*".
import { isRecord } from '../../core/collections.js';

export interface KeyMatch {
  readonly key: string;
  /** What the "*" stood for. */
  readonly rest: string;
}

/** An exact key wins, then the one with the longest text before its "*". */
export function bestKey(keys: readonly string[], request: string): KeyMatch | undefined {
  let best: KeyMatch | undefined;
  let bestStar = -1;
  for (const key of keys) {
    if (key === request) return { key, rest: '' };
    const star = key.indexOf('*');
    if (star < 0 || star < bestStar || (star === bestStar && key.length <= best!.key.length)) continue;
    const end = key.slice(star + 1);
    if (request.length >= key.length - 1 && request.startsWith(key.slice(0, star)) && request.endsWith(end)) {
      best = { key, rest: request.slice(star, request.length - end.length) };
      bestStar = star;
    }
  }
  return best;
}

const USUAL_CONDITIONS = ['source', 'types', 'import', 'module', 'node', 'require', 'default'];

/** Targets under the active conditions come first, but all are tried: any of them may lead to the source. */
function targetsIn(value: unknown, conditions: readonly string[]): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap((item) => targetsIn(item, conditions));
  if (!isRecord(value)) return [];
  const rank = (key: string): number =>
    conditions.includes(key) ? 0 : USUAL_CONDITIONS.includes(key) ? 1 : 2;
  return Object.keys(value)
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((key) => targetsIn(value[key], conditions));
}

export function mapSubpath(map: unknown, request: string, conditions: readonly string[] = []): string[] {
  const hasSubpaths = isRecord(map) && Object.keys(map).some((key) => /^[.#]/.test(key));
  const subpaths = hasSubpaths ? map : { '.': map };
  const match = bestKey(Object.keys(subpaths), request);
  if (!match) return [];
  return targetsIn(subpaths[match.key], conditions).map((target) => target.replaceAll('*', () => match.rest));
}
