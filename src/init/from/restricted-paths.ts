// Brings over the zones of import/no-restricted-paths. There, `target` is the importer and `from` is what it may not import.
import path from 'node:path';
import { isAboveRoot } from '../../core/paths.js';
import { escapeRegExp } from '../../core/text.js';
import { toProjectPath } from '../../system/files.js';
import type { Setting } from './eslint-config.js';
import { listOf } from './load.js';
import { expressionFor, filesByGlob, isGlob } from './minimatch.js';
import { isInNodeModules } from './package-patterns.js';
import { filesMatching, targetsMatching } from './paths.js';
import { difference, intersection, matching, union } from './selection.js';
import { CannotDraw, type Selection, type Translation } from './translation.js';
import { ALL_PACKAGES } from './wildcards.js';

interface Zone {
  readonly target: string | readonly string[];
  readonly from: string | readonly string[];
  readonly except?: readonly string[];
  readonly message?: string;
}

interface Options {
  readonly zones?: readonly Zone[];
  readonly basePath?: string;
}

/** `place` is a glob, a folder or a file, from the root. */
function select(place: string, into: Translation): Selection {
  const { code } = into;
  if (isAboveRoot(place)) throw new CannotDraw(`${place} lies outside the project.`);
  if (isInNodeModules(place))
    return targetsMatching(isGlob(place) ? `${expressionFor(place)}$` : `${escapeRegExp(place)}/`, into);
  if (isGlob(place)) return filesByGlob(place, code);
  if (place === '') return union(filesByGlob('**', code), matching(ALL_PACKAGES));
  const isFile =
    code.files.includes(place) ||
    (/\.\w+$/.test(place) && !code.files.some((file) => file.startsWith(`${place}/`)));
  return filesMatching(`^${escapeRegExp(place)}${isFile ? '$' : '/'}`, code);
}

/** `folder` is the absolute one in which ESLint runs. */
export function addZones(
  rule: string,
  { files, onlyWarns, options }: Setting,
  places: { root: string; folder: string },
  into: Translation,
): void {
  const { zones = [], basePath = '' } = (options ?? {}) as Options;
  const fromRoot = (...parts: string[]): string =>
    toProjectPath(places.root, path.resolve(places.folder, basePath, ...parts));
  const exceptionIn = (from: string, exception: string): Selection => {
    if (!isGlob(from)) {
      if (
        isGlob(exception) ||
        isAboveRoot(path.posix.relative(`/${fromRoot(from)}`, `/${fromRoot(from, exception)}`))
      )
        throw new CannotDraw(
          `ESLint cannot use the exception ${exception}, which is no path within ${from}.`,
        );
      return select(fromRoot(from, exception), into);
    }
    if (!isGlob(exception))
      throw new CannotDraw(`ESLint cannot use the exception ${exception}, which is no glob.`);
    if (exception.startsWith('**')) return select(exception, into);
    if (path.isAbsolute(exception)) return select(fromRoot(exception), into);
    into.differs(
      `The exception ${exception} is not drawn. ESLint matches it against absolute paths, so it has no effect there.`,
    );
    return [];
  };
  for (const [at, { target, from, except = [], message }] of zones.entries()) {
    if (!target || !from) throw new TypeError(`zones[${at}] of ${rule} needs both "target" and "from"`);
    into.add({ name: `${rule} zones[${at}]`, reason: message ?? '', onlyWarns }, () => {
      const importers = union(...listOf(target).map((one) => select(fromRoot(one), into)));
      const banned = listOf(from).map((one) =>
        difference(
          select(fromRoot(one), into),
          union(...except.map((exception) => exceptionIn(one, exception))),
        ),
      );
      return [{ from: intersection(importers, files), to: union(...banned) }];
    });
  }
}
