// Brings over the depConstraints of @nx/enforce-module-boundaries. They become bans between `tag:` boxes, so that a new
// project needs only its tags.
import { isWithin, SOURCE_EXTENSION } from '../../core/paths.js';
import { listSome } from '../../core/text.js';
import { literalPattern } from '../../diagram/spelling.js';
import type { Setting } from './eslint-config.js';
import { alternativesOf, ANY_NAME, ANY_TEXT, END, START } from './expression.js';
import { globsFor } from './file-globs.js';
import { difference, matching, union } from './selection.js';
import { type Ban, CannotDraw, type PatternSet, type Selection, type Translation } from './translation.js';
import { ALL_PACKAGES, covers } from './wildcards.js';

interface Constraint {
  readonly sourceTag?: string;
  readonly allSourceTags?: readonly string[];
  readonly onlyDependOnLibsWithTags?: readonly string[];
  readonly notDependOnLibsWithTags?: readonly string[];
  readonly bannedExternalImports?: readonly string[];
  readonly allowedExternalImports?: readonly string[];
}

const SOURCE_KINDS = globsFor(alternativesOf(`${SOURCE_EXTENSION}$`).map(({ text }) => text));
const ANY_PROJECT = '*';
const ANY_TAG = 'tag:*';

/** A tag may be written as a glob, or as a regular expression between slashes. */
function tagPatterns(tag: string): string[] {
  if (/\s|[<>«»]/.test(tag)) throw new CannotDraw(`No pattern can name the tag "${tag}".`);
  if (!/^\/.+\/$/.test(tag)) return [`tag:${tag}`];
  return alternativesOf(tag.slice(1, -1)).map(({ text, unless }) => {
    const glob = `*${text}*`
      .replace(`*${START}`, '')
      .replace(`${END}*`, '')
      .replace(new RegExp(`[*${ANY_TEXT}${ANY_NAME}]+`, 'g'), '*');
    if (unless.length > 0 || /\p{Co}/u.test(glob))
      throw new CannotDraw(`No pattern means the same as ${tag}.`);
    return `tag:${glob}`;
  });
}

/** Nx matches all that the import says, so "lodash" is not "lodash/fp". */
function packagesNamed(names: readonly string[]): Selection {
  return union(
    ...names.map((name) =>
      difference(matching(`npm:${name}`), name.includes('*') ? [] : matching(`npm:${name}/*`)),
    ),
  );
}

class NxConstraints {
  /** A project without tags is in no `tag:` box, so it is named by its folder. */
  private readonly untagged: readonly string[];

  constructor(
    private readonly unlinted: readonly string[],
    private readonly into: Translation,
  ) {
    const { sources } = into.code;
    this.untagged = [...into.code.projects()]
      .filter(
        ([folder, tags]) =>
          folder !== '' && tags.length === 0 && sources.some((file) => isWithin(file, folder)),
      )
      .map(([folder]) => folder);
  }

  bansFor(constraint: Constraint): Ban[] {
    const {
      sourceTag,
      allSourceTags = [sourceTag ?? ''],
      onlyDependOnLibsWithTags: only,
      notDependOnLibsWithTags: never = [],
    } = constraint;
    if (allSourceTags.length > 1) throw new CannotDraw('No pattern says "a project with all of these tags".');
    const [tag = ''] = allSourceTags;
    const bans: Ban[] = [];
    const banProjects = (to: (own?: string) => PatternSet, words: Ban['words'] = []): void => {
      bans.push({ from: [this.importers(tagPatterns(tag))], to: [to()], words: ['except-same', ...words] });
      if (tag === ANY_PROJECT)
        for (const own of this.untagged) bans.push({ from: [this.folderOnly(own)], to: [to(own)], words });
    };
    if (only?.length === 0) banProjects(() => ({ include: [ANY_TAG], exclude: [] }));
    else if (only && !only.includes(ANY_PROJECT))
      banProjects((own) => this.projectsWithout(only.flatMap(tagPatterns), own));
    if (never.length > 0) {
      this.into.differs(
        'The diagram follows chains of imports from file to file. Nx follows them from project to project, and so finds more.',
      );
      banProjects(() => ({ include: never.flatMap(tagPatterns), exclude: [] }), ['indirect', 'all-imports']);
    }
    const { bannedExternalImports = [], allowedExternalImports } = constraint;
    const unlisted = allowedExternalImports
      ? difference(matching(ALL_PACKAGES), packagesNamed(allowedExternalImports))
      : [];
    const folders = tag === ANY_PROJECT ? this.untagged.map(globOf) : [];
    return [
      ...bans,
      {
        from: [this.importers([...tagPatterns(tag), ...folders])],
        to: union(packagesNamed(bannedExternalImports), unlisted),
      },
    ];
  }

  /** Nx lets a project that no constraint is about use no other project. */
  bansForUnconstrained(sourceTags: readonly string[]): Ban[] {
    const constrained = sourceTags.flatMap(tagPatterns);
    return [
      {
        from: [{ ...this.importers([ANY_TAG], constrained), name: 'projects without a constraint' }],
        to: [this.projectsWithout([])],
        words: ['except-same'],
      },
      ...this.untagged.map((own) => ({ from: [this.folderOnly(own)], to: [this.projectsWithout([], own)] })),
    ];
  }

  private importers(include: readonly string[], exclude: readonly string[] = []): PatternSet {
    return { include, exclude: [...exclude, ...this.unlinted] };
  }

  private folderOnly(own: string): PatternSet {
    const inner = [...this.into.code.projects().keys()].filter(
      (folder) => folder !== own && isWithin(folder, own),
    );
    return this.importers([globOf(own)], inner.map(globOf));
  }

  private projectsWithout(tags: readonly string[], own?: string): PatternSet {
    const others = this.untagged.filter((folder) => folder !== own && !(own && isWithin(own, folder)));
    const kinds = tags.map((tag) => tag.slice(tag.lastIndexOf(':') + 1));
    const name = tags.length > 0 ? `projects that are not ${kinds.join(' or ')}` : 'projects';
    return { include: [ANY_TAG, ...others.map(globOf)], exclude: tags, name };
  }
}

function globOf(folder: string): string {
  return `${literalPattern(folder)}/**/*`;
}

function saysSomething({ onlyDependOnLibsWithTags: only, ...rest }: Constraint): boolean {
  const { notDependOnLibsWithTags = [], bannedExternalImports = [], allowedExternalImports } = rest;
  const bansProjects =
    (only !== undefined && !only.includes(ANY_PROJECT)) || notDependOnLibsWithTags.length > 0;
  return bansProjects || bannedExternalImports.length > 0 || allowedExternalImports !== undefined;
}

export function addConstraints(
  rule: string,
  { files, onlyWarns, options }: Setting,
  into: Translation,
): void {
  const { depConstraints = [], allow = [] } = (options ?? {}) as {
    depConstraints?: Constraint[];
    allow?: string[];
  };
  if (depConstraints.length === 0) return;
  if (files.some(({ include }) => include.some((glob) => !/^\*\*\/\*(?:\.\w+)?$/.test(glob))))
    throw new CannotDraw('It has other options for some files, and a tag cannot be limited to those.');
  const linted = files.flatMap(({ include }) => include);
  const otherKinds = SOURCE_KINDS.filter((glob) => !linted.some((one) => covers(one, glob)));
  const nx = new NxConstraints([...otherKinds, ...files.flatMap(({ exclude }) => exclude)], into);
  for (const [at, constraint] of depConstraints.entries()) {
    const tags = constraint.allSourceTags?.join(' + ') ?? constraint.sourceTag;
    if (saysSomething(constraint))
      into.add({ name: `${rule} depConstraints[${at}] (${tags})`, reason: '', onlyWarns }, () =>
        nx.bansFor(constraint),
      );
  }
  // A project that may have all of several tags is given the benefit of the doubt.
  const sourceTags = depConstraints.flatMap(
    ({ sourceTag, allSourceTags }) => allSourceTags?.[0] ?? sourceTag ?? [],
  );
  if (!sourceTags.includes(ANY_PROJECT))
    into.add(
      {
        name: `${rule} without a constraint`,
        reason: 'no constraint lets this project use others',
        onlyWarns,
      },
      () => nx.bansForUnconstrained(sourceTags),
    );

  const say = (text: string): unknown => into.differences.add(`${rule}: ${text}`);
  say(
    'Only depConstraints are drawn. Nx also forbids cycles, imports of applications and relative imports between projects, and it judges new projects that have no tag.',
  );
  if (allow.length > 0)
    say(`"allow" is not drawn: ${listSome(allow)}. Add ignore patterns for such imports.`);
}
