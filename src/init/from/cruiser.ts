// Brings over the rules of dependency-cruiser.
import { isRecord, lazy } from '../../core/collections.js';
import type { ArrowWord } from '../../diagram/model.js';
import { importersOf, type Match, matchesOf, requireOnlyKeys, TYPE_ONLY } from './cruiser-conditions.js';
import {
  type Condition,
  type CruiserConfig,
  type CruiserRule,
  severityOf,
  sourceOf,
  withBases,
} from './cruiser-config.js';
import { alternativesOf } from './expression.js';
import { filesMatching, filesOf, targetsMatching } from './paths.js';
import { bansExceptSame, type SameName } from './same-name.js';
import { difference, EVERY_FILE, EVERYTHING, intersection, union } from './selection.js';
import {
  type Ban,
  CannotDraw,
  type ConfigFormat,
  type NoCycles,
  type Selection,
  type Translation,
} from './translation.js';

const PATHS = ['path', 'pathNot'];
const PATHS_AND_TYPES = [...PATHS, 'dependencyTypes', 'dependencyTypesNot'];

// Each way to be in or out of the `allowed` rules needs a box.
const MOST_ALLOWED_BOXES = 60;

function skipsTypes({ dependencyTypesNot = [], preCompilationOnly }: Condition = {}): boolean {
  return preCompilationOnly === false || dependencyTypesNot.includes('type-only');
}

class CruiserRules {
  private readonly seesTypes: boolean;

  constructor(
    private readonly config: CruiserConfig,
    private readonly into: Translation,
  ) {
    this.seesTypes = Boolean(config.options?.tsPreCompilationDeps);
  }

  translate(): void {
    const { config, into } = this;
    const { forbidden = [], required = [], allowed = [], allowedSeverity } = config;
    for (const [at, rule] of forbidden.entries()) {
      const { name = `forbidden[${at}]`, comment, from = {}, to = {} } = rule;
      const severity = severityOf(rule.severity);
      if (severity === undefined) continue;
      const isAboutAllUnresolved = to.couldNotResolve && Object.keys({ ...from, ...to }).length === 1;
      // An unresolved import is a warning anyway.
      if (isAboutAllUnresolved && severity === 'error') into.unresolvedRule = name;
      else if (!isAboutAllUnresolved)
        into.add({ name, reason: comment, onlyWarns: severity !== 'error' }, () => this.forbidden(rule));
    }
    if (allowed.length > 0 && severityOf(allowedSeverity) !== undefined) {
      const heading = {
        name: 'allowed',
        reason: 'none of the allowed rules permits it',
        onlyWarns: allowedSeverity !== 'error',
      };
      into.add(heading, () => this.allowed(allowed));
    }
    for (const [at, { name = `required[${at}]`, severity }] of required.entries())
      if (severity !== 'ignore') into.leaveOut(name, 'A diagram cannot say that an import must exist.');
    if (
      !this.seesTypes &&
      into.rules.length > 0 &&
      into.code.sources.some((file) => /\.[cm]?tsx?$/.test(file))
    )
      into.differences.add(
        'Without tsPreCompilationDeps, dependency-cruiser sees no import that the compiler erases. The diagram passes over those that say "type", and judges the others.',
      );
  }

  /** What dependency-cruiser looks at, by its options. */
  private readonly scope = lazy((): { from: Selection; to: Selection } => {
    const { exclude, includeOnly, doNotFollow } = this.config.options ?? {};
    const [excluded, included, unread] = [sourceOf(exclude), sourceOf(includeOnly), sourceOf(doNotFollow)];
    const to = difference(
      included ? targetsMatching(included, this.into) : EVERYTHING,
      excluded ? targetsMatching(excluded, this.into) : [],
    );
    return {
      from: difference(intersection(to, EVERY_FILE), unread ? filesMatching(unread, this.into.code) : []),
      to,
    };
  });

  private bansFor({ from, to, exceptSame }: Match, words: readonly ArrowWord[]): Ban[] {
    const importers = intersection(from, this.scope().from);
    const targets = intersection(to, this.scope().to);
    const bans = exceptSame
      ? bansExceptSame(importers, targets, exceptSame)
      : [{ from: importers, to: targets }];
    return bans.map((ban: Ban) => ({ ...ban, words: [...(ban.words ?? []), ...words] }));
  }

  private forbidden(rule: CruiserRule): (Ban | NoCycles)[] {
    const { from = {}, to = {} } = rule;
    if (rule.module) throw new CannotDraw('A diagram cannot count who imports a module.');
    if (rule.scope === 'folder')
      throw new CannotDraw('It is about every folder. Draw a (*) box that is acyclic for those that matter.');
    requireOnlyKeys(from, PATHS);
    if (to.circular) return this.cycles(from, to);
    if (to.reachable === false)
      throw new CannotDraw(
        'It is about files that nothing reaches. A tool for dead code, such as knip, finds those.',
      );
    if (to.couldNotResolve)
      throw new CannotDraw('The setting "unresolved" is for all imports, and this rule is only for some.');
    if (to.preCompilationOnly) throw new CannotDraw('A ban cannot be for type-only imports alone.');
    requireOnlyKeys(to, [...PATHS_AND_TYPES, 'reachable', 'preCompilationOnly']);
    const countsTypes = this.seesTypes && !skipsTypes(to);
    const words: ArrowWord[] = to.reachable ? ['indirect'] : [];
    if (!countsTypes) words.push('except-type-only');
    else if (to.reachable) words.push('all-imports');
    return matchesOf(rule, this.into).flatMap((match) => {
      if (match.onlySame)
        throw new CannotDraw(
          'A ban cannot be only for imports within the same name, as $1 in "to.path" asks.',
        );
      return this.bansFor(match, words);
    });
  }

  private cycles(from: Condition, to: Condition): NoCycles[] {
    const { into } = this;
    requireOnlyKeys(to, [...PATHS, 'circular', 'viaOnly', 'dependencyTypesNot']);
    requireOnlyKeys(to.viaOnly ?? {}, ['dependencyTypesNot']);
    const skipped = [...(to.dependencyTypesNot ?? []), ...(to.viaOnly?.dependencyTypesNot ?? [])];
    const other = skipped.find((type) => ![...TYPE_ONLY, 'dynamic-import'].includes(type));
    if (other !== undefined)
      throw new CannotDraw(`A diagram has no word for the dependency type "${other}".`);
    if (/\$\d/.test(`${sourceOf(to.path)} ${sourceOf(to.pathNot)}`))
      throw new CannotDraw('An acyclic box cannot go by $1.');
    const files = intersection(importersOf(from, into), this.scope().from);
    if (files.length > 1 || difference(files, importersOf(to, into)).length > 0)
      throw new CannotDraw('An acyclic box has one set of files, and this rule has two.');
    if (difference(this.scope().from, files).length > 0)
      into.differs(
        'The diagram finds the cycles among these files, and not those that pass through other files.',
      );
    const countsAllImports = this.seesTypes && !skipped.includes('type-only');
    if (countsAllImports === skipped.includes('dynamic-import'))
      into.differs(
        `In the diagram, import() ${countsAllImports ? 'closes a cycle too' : 'closes no cycle'}.`,
      );
    return files.map((among) => ({ among, countsAllImports }));
  }

  /** Divides the files by which of the rules they fall under, and bans each part from all that those do not allow. */
  private allowed(rules: readonly CruiserRule[]): Ban[] {
    let parts: { from: Selection; matches: Match[] }[] = [{ from: this.scope().from, matches: [] }];
    const isAllTypeImports = ({ from = {}, to = {} }: CruiserRule): boolean =>
      Object.keys({ ...from, ...to }).join() === 'dependencyTypes' &&
      to.dependencyTypes!.every((type) => TYPE_ONLY.includes(type));
    for (const rule of rules.filter((one) => !isAllTypeImports(one))) {
      requireOnlyKeys(rule.to ?? {}, PATHS_AND_TYPES);
      for (const match of matchesOf(rule, this.into)) {
        if (match.exceptSame || skipsTypes(rule.to) || (match.onlySame && rule.to?.pathNot))
          throw new CannotDraw('One of its rules has an exception that no ban can say.');
        parts = parts
          .flatMap(({ from, matches }) => [
            { from: intersection(from, match.from), matches: [...matches, match] },
            { from: difference(from, match.from), matches },
          ])
          .filter(({ from }) => from.length > 0);
        if (parts.length > MOST_ALLOWED_BOXES)
          throw new CannotDraw(`It would take more than ${MOST_ALLOWED_BOXES} boxes.`);
      }
    }
    const words: ArrowWord[] = this.seesTypes && !rules.some(isAllTypeImports) ? [] : ['except-type-only'];
    return parts.flatMap(({ from, matches }) => {
      const to = difference(EVERYTHING, union(...matches.map((match) => match.to)));
      return this.bansFor({ from, to, exceptSame: oneSameName(matches) }, words);
    });
  }
}

function oneSameName(matches: readonly Match[]): SameName | undefined {
  const all = matches.flatMap(({ onlySame }) => onlySame ?? []);
  const capturedBy = ({ from }: SameName): string =>
    from.map((glob) => glob.slice(0, glob.lastIndexOf('(*)'))).join();
  if (all.some((one) => capturedBy(one) !== capturedBy(all[0]!)))
    throw new CannotDraw('Two of its rules capture different names from the same file.');
  return all[0] && { from: all[0].from, to: all.flatMap(({ to }) => to) };
}

/** If globs cannot say `exclude`, each rule is left out with that reason later. */
function excludedGlobs({ options }: CruiserConfig): string[] {
  const source = sourceOf(options?.exclude);
  try {
    const sets = source === undefined ? [] : filesOf(alternativesOf(source));
    return sets.flatMap(({ include, exclude }) => (exclude.length === 0 ? include : []));
  } catch (error) {
    if (error instanceof CannotDraw) return [];
    throw error;
  }
}

export const DEPENDENCY_CRUISER: ConfigFormat = {
  recognizes: (exported) =>
    isRecord(exported) && ['forbidden', 'allowed', 'required', 'options'].some((key) => key in exported),
  async read(exported, file) {
    const config = await withBases(exported as CruiserConfig, file);
    return {
      tool: 'dependency-cruiser',
      exclude: excludedGlobs(config),
      translate: (into) => new CruiserRules(config, into).translate(),
    };
  },
};
