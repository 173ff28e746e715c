// Draws translated rules as bans between overlapping boxes. Equal sets share a box.
import { getOrCreate } from '../../core/collections.js';
import { compilePattern, matchesAny, type Pattern } from '../../core/pattern.js';
import type { Drawing, DrawnArrow, DrawnBox } from '../../diagram/drawing.js';
import { claimId, safeName } from '../../diagram/spelling.js';
import { patternTexts } from './file-globs.js';
import type { Codebase, DrawnRule, PatternSet } from './translation.js';
import { ALL_BUILTINS, ALL_FILES, ALL_PACKAGES, DEV_PACKAGES, kindOf } from './wildcards.js';

const MOST_WORDS_IN_NAME = 5;
// Bans seldom share a box, so they stand side by side. More of them are easier to read one below the other.
const MOST_BANS_IN_A_ROW = 4;
const LONGEST_NAME = 48;

const NAMES: Record<string, string> = {
  [ALL_FILES]: 'all code',
  [ALL_PACKAGES]: 'packages',
  [ALL_BUILTINS]: 'Node',
  [DEV_PACKAGES]: 'dev packages',
  'tag:*': 'projects',
};

/** `src/features/(*)/api/**` is "features/api", and `**\/*.spec.ts` is "spec". */
function wordFor(pattern: string): string {
  if (Object.hasOwn(NAMES, pattern)) return NAMES[pattern]!;
  if (/^npm:(?:@[^/]+\/)?[^@/]+\/\*$/.test(pattern))
    return `parts of ${pattern.slice('npm:'.length, -'/*'.length)}`;
  const names = pattern
    .replace(/^(?:npm|node|tag):/, '')
    .replace(/(?<=[^*/].*)\.\w+$|\(\*\)/g, '')
    .split('/')
    .map((name) => name.replace(/[*?:]+/g, ' ').replace(/^[\s.-]+|[\s.-]+$/g, ''))
    .filter(Boolean);
  const meaningfulFolder = names.length > 1 ? names.filter((name) => name !== 'src') : names;
  return meaningfulFolder.slice(-2).join('/') || 'top level';
}

function listFor(patterns: readonly string[]): string | undefined {
  const words = [...new Set(patterns.map(wordFor))];
  return words.length <= MOST_WORDS_IN_NAME ? words.join(' + ') : undefined;
}

/** Names a box after its paths if it has only a few, and otherwise after its rule. */
function nameFor({ include, exclude: exclusions }: PatternSet, byRule: string): string {
  const isEverything = [ALL_FILES, ALL_PACKAGES, ALL_BUILTINS].every((one) => include.includes(one));
  const included = isEverything ? 'everything' : listFor(include);
  if (included === undefined || included.length > LONGEST_NAME) return byRule;
  const name = include.some((glob) => glob.includes('(*)')) ? `each of ${included}` : included;
  // Nobody thinks of "ui" differently because ESLint does not lint its .mdx files.
  const exclude = exclusions.filter((glob) => !/^\*\*\/\*\.\w+$/.test(glob));
  const isOnlyWithoutSubpaths = exclude.every((one) =>
    include.some((name) => one === `${name}/*` && kindOf(name) === 'package'),
  );
  if (isOnlyWithoutSubpaths) return name;
  const excluded = listFor(exclude);
  const full = `${name} except ${excluded}`;
  if (excluded !== undefined && excluded !== included && full.length <= LONGEST_NAME) return full;
  return include.includes(ALL_FILES) ? byRule : `most of ${included}`;
}

/** Another tool's rule may well be about code that is not there, which a check would otherwise point out. */
function hasIdlePattern({ include, exclude }: PatternSet, { sources }: Codebase): boolean {
  if (include.some((pattern) => pattern.startsWith('tag:'))) return true;
  const globsAmong = (patterns: readonly string[]): Pattern[] =>
    patternTexts(patterns.filter((one) => kindOf(one) === 'file')).map((text) => compilePattern(text));
  const [included, excluded] = [globsAmong(include), globsAmong(exclude)];
  const matched = sources.filter((file) => matchesAny(included, file));
  const held = matched.filter((file) => !matchesAny(excluded, file));
  const matchesNone = (files: readonly string[]) => (glob: Pattern) =>
    !files.some((file) => matchesAny([glob], file));
  return included.some(matchesNone(held)) || excluded.some(matchesNone(matched));
}

/** `unread` are the globs that the config excludes. Those files import nothing, but they can be imported. */
function withoutUnread(set: PatternSet, unread: readonly string[]): PatternSet {
  return { ...set, exclude: set.exclude.filter((glob) => !unread.includes(glob)) };
}

function keyOf({ include, exclude }: PatternSet): string {
  return JSON.stringify([include.toSorted(), exclude.toSorted()]);
}

export function drawRules(
  rules: readonly DrawnRule[],
  source: string,
  code: Codebase,
  unread: readonly string[],
): Drawing {
  const boxes = new Map<string, DrawnBox>();
  const arrows = new Map<string, DrawnArrow>();
  const ids = new Set<string>();
  const targetKeys = new Set(
    rules.flatMap(({ parts }) => parts.flatMap((part) => ('to' in part ? part.to.map(keyOf) : []))),
  );
  const boxFor = (set: PatternSet, byRule: string, words: readonly string[] = [], note?: string): string => {
    const key = keyOf(set) + words.join();
    return getOrCreate(boxes, key, () => {
      const wanted = safeName(
        words.length > 0 ? byRule : (set.name ?? nameFor(withoutUnread(set, unread), byRule)),
      );
      const isTaken = (name: string): boolean => [...boxes.values()].some((box) => box.name === name);
      let name = wanted;
      for (let number = 2; isTaken(name); number++) name = `${wanted} ${number}`;
      return {
        id: claimId(name, ids),
        name,
        patterns: [...patternTexts(set.include), ...patternTexts(set.exclude).map((text) => `!${text}`)],
        words: ['overlapping', ...words, ...(hasIdlePattern(set, code) ? ['planned'] : [])],
        note,
      };
    }).id;
  };
  for (const { name, reason = name, onlyWarns, parts } of rules) {
    const warn = onlyWarns ? ['warn'] : [];
    const shortName = name.replace(/^\S+\/\S+ /, '').replace('[', ' ');
    for (const part of parts) {
      if ('among' in part) {
        const words = ['acyclic', ...(part.countsAllImports ? ['all-imports'] : []), ...warn];
        boxFor(withoutUnread(part.among, unread), shortName, words, reason === name ? undefined : reason);
        continue;
      }
      const words = [...(part.words ?? []), ...warn];
      for (const importers of part.from)
        for (const targets of part.to) {
          const from = boxFor(
            targetKeys.has(keyOf(importers)) ? importers : withoutUnread(importers, unread),
            `${shortName} (from)`,
          );
          const to = boxFor(targets, `${shortName} (to)`);
          getOrCreate(arrows, JSON.stringify([from, to, words]), () => ({
            from,
            to,
            isBan: true,
            words,
            label: reason,
          }));
        }
    }
  }
  return {
    comments: [
      `The rules of ${source}. Each crossed arrow is a ban, and all else is allowed.`,
      'A file may be in several "overlapping" boxes. "!" leaves files out, and "planned" lets a pattern match nothing.',
    ],
    boxes: [...boxes.values()],
    arrows: [...arrows.values()],
    isSideways: arrows.size > MOST_BANS_IN_A_ROW,
  };
}
