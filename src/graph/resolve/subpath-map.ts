// Matches a specifier against keys with at most one "*", such as "@/*". Such keys are used by "paths" in a tsconfig,
// and by "exports" and "imports" in a package.json.
import { isRecord } from '../../core/collections.js';

export interface KeyMatch {
  readonly key: string;
  /** What the "*" stood for. */
  readonly rest: string;
}

/** An exact key wins, then the one with the longest text before its "*". Of two such, a tsconfig takes the first. */
export function bestKey(
  keys: readonly string[],
  request: string,
  tie: 'first' | 'longer',
): KeyMatch | undefined {
  let best: KeyMatch | undefined;
  let bestStar = -1;
  for (const key of keys) {
    if (key === request) return { key, rest: '' };
    const star = key.indexOf('*');
    if (
      star < 0 ||
      star < bestStar ||
      (star === bestStar && (tie === 'first' || key.length <= best!.key.length))
    )
      continue;
    const end = key.slice(star + 1);
    if (request.length >= key.length - 1 && request.startsWith(key.slice(0, star)) && request.endsWith(end)) {
      best = { key, rest: request.slice(star, request.length - end.length) };
      bestStar = star;
    }
  }
  return best;
}

const USUAL_CONDITIONS = ['source', 'types', 'import', 'module', 'node', 'require', 'default'];

/** What decides among the targets of one key. */
export interface Asking {
  readonly config?: { readonly customConditions?: readonly string[] };
  readonly requires?: boolean;
}

/** The targets of a value in "exports" or "imports", in the order in which Node and the compiler try them. */
function targetsIn(value: unknown, asking: Asking, withInactive: boolean): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap((item) => targetsIn(item, asking, withInactive));
  if (!isRecord(value)) return [];
  const ofOtherForm = asking.requires ? ['import', 'module'] : ['require'];
  const isActive = (key: string): boolean =>
    (USUAL_CONDITIONS.includes(key) && !ofOtherForm.includes(key)) ||
    (asking.config?.customConditions?.includes(key) ?? false);
  const keys = Object.keys(value).filter((key) => withInactive || isActive(key));
  return keys.flatMap((key) => targetsIn(value[key], asking, withInactive));
}

/** The targets under active conditions come first. The others follow, since any of them may lead to the source. */
export function mapSubpath(map: unknown, request: string, asking: Asking = {}): string[] {
  const hasSubpaths = isRecord(map) && Object.keys(map).some((key) => /^[.#]/.test(key));
  const subpaths = hasSubpaths ? map : { '.': map };
  const match = bestKey(Object.keys(subpaths), request, 'longer');
  if (!match) return [];
  const value = subpaths[match.key];
  const targets = new Set([...targetsIn(value, asking, false), ...targetsIn(value, asking, true)]);
  return [...targets].map((target) => target.replaceAll('*', () => match.rest));
}
