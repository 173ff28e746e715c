// Reads CODEOWNERS, to say whose each file is.
import path from 'node:path';
import ignore from 'ignore';
import { getOrCreate, largestGroups, memoize } from '../core/collections.js';
import { joinPath } from '../core/paths.js';
import { splitLines } from '../core/text.js';
import { readText, statOf, toProjectPath, upwardsFrom } from '../system/files.js';

/** GitHub takes the first of the first three that exists, and GitLab the first of the last three. */
const PLACES = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'];
/** GitLab's `[Name] @default-owner`, also written `^[Name]` and `[Name][2]`. */
const SECTION = /^\^?\[([^\]]+)\](?:\[\d+\])?(\s.*|)$/;

export interface OwnedDebt {
  readonly owner: string;
  readonly count: number;
}

interface Line {
  readonly matches: (file: string) => boolean;
  readonly owners: readonly string[];
}

/** As in .gitignore, except that brackets are plain text, and `docs/*` leaves out the folders below docs. */
function matcherOf(pattern: string): Line['matches'] {
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(
    pattern.replace(/(?<!\\)[[\]]/g, '\\$&'),
  );
  if (!pattern.endsWith('/*') || pattern.endsWith('**/*')) return (file) => matcher.ignores(file);
  return (file) => matcher.ignores(file) && !matcher.ignores(`${path.posix.dirname(file)}/`);
}

function ownersIn(text: string): string[] {
  return text
    .replace(/(?:^|\s)#.*/, '')
    .split(/\s+/)
    .filter((word) => word.includes('@'));
}

/** A file without sections has one. */
function readSections(text: string): Line[][] {
  const sections = new Map<string, Line[]>();
  let section = { name: '', owners: [] as string[] };
  for (const line of splitLines(text).map((one) => one.trim())) {
    if (line === '' || line.startsWith('#')) continue;
    const [, name, defaults = ''] = SECTION.exec(line) ?? [];
    if (name !== undefined) {
      section = { name: name.toLowerCase(), owners: ownersIn(defaults) };
      continue;
    }
    const [pattern = ''] = /^(?:\\.|\S)+/.exec(line) ?? [];
    const named = ownersIn(line.slice(pattern.length));
    const owners = pattern.startsWith('!') ? [] : named.length > 0 ? named : section.owners;
    getOrCreate(sections, section.name, () => []).push({
      matches: matcherOf(pattern.replace(/^!/, '')),
      owners,
    });
  }
  return [...sections.values()];
}

/** Undefined without a CODEOWNERS file. In each section, the last line that matches counts. */
function readOwners(root: string): ((file: string) => string[]) | undefined {
  // The file lies at the top of the repository, which may be above the project.
  const repository = upwardsFrom(root).find((folder) => statOf(path.join(folder, '.git'))) ?? root;
  const place = PLACES.find((one) => statOf(path.join(repository, one))?.isFile());
  if (place === undefined) return undefined;
  const sections = readSections(readText(repository, place) ?? '');
  const folder = repository === root ? '' : toProjectPath(repository, root);
  return memoize((file: string) => {
    const fromTop = joinPath(folder, file);
    return [
      ...new Set(
        sections.flatMap((lines) => lines.findLast(({ matches }) => matches(fromTop))?.owners ?? []),
      ),
    ];
  });
}

/** `files` has the importing file of each entry. An entry with several owners counts for each. */
export function debtByOwner(root: string, files: readonly string[]): OwnedDebt[] {
  const ownersOf = readOwners(root);
  const owners = ownersOf ? files.flatMap((file) => ownersOf(file)) : [];
  return largestGroups(owners, (owner) => owner).map(([owner, some]) => ({ owner, count: some.length }));
}
