// Picks the source files among all listed files, by their extensions and by "include" and "exclude". It also warns of
// those that are not checked out.
import { ArchfreezeError } from '../core/error.js';
import { sparseFiles, type Warning } from '../core/graph.js';
import { fixedPart } from '../core/narrowing.js';
import { isSourceFile, isWithin, nameOf } from '../core/paths.js';
import { compileGlob, matchesAny } from '../core/pattern.js';
import { count } from '../core/text.js';
import type { Listing } from './listing.js';

export interface FileSelection {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

const OWN_CONFIG = /(?:^|\/)archfreeze\.config\.[^./]+$/;

/** Whether a file is a source that these settings let us read. */
export function sourceFilter({ include, exclude = [] }: FileSelection): (file: string) => boolean {
  const included = include?.map((glob) => compileGlob(glob));
  const excluded = exclude.map((glob) => compileGlob(glob));
  return (file) =>
    isSourceFile(file) &&
    !OWN_CONFIG.test(file) &&
    (!included || matchesAny(included, file)) &&
    !matchesAny(excluded, file);
}

function mayHoldSources(folder: string, { include = ['**'], exclude }: FileSelection): boolean {
  const leadsIntoFolder = (glob: string): boolean => {
    const shape = compileGlob(glob).shapes[0]!;
    const start = shape[0] === '**' ? '' : fixedPart(shape).join('/');
    return isWithin(folder, start) || isWithin(start, folder);
  };
  return include.some(leadsIntoFolder) && sourceFilter({ exclude })(`${folder}/any/file.ts`);
}

/**
 * The source files, sorted. Throws if a folder cannot be listed or a name cannot be decoded, since sources may be
 * missed.
 */
export function selectSources(listing: Listing, selection: FileSelection): string[] {
  const isSource = sourceFilter(selection);
  const obstacle = listing.obstacles.find(({ path, isFolder }) =>
    isFolder ? mayHoldSources(path, selection) : isSource(path),
  );
  if (obstacle) {
    const remedy = `${obstacle.remedy}, or list it under "exclude" in the config.`;
    throw new ArchfreezeError(obstacle.problem, remedy, { file: obstacle.path || listing.root });
  }
  const dangling = [...listing.links].filter(([, target]) => target === undefined).map(([name]) => name);
  return [...listing.files, ...dangling].filter(isSource).sort();
}

export function absenceWarnings({ away }: Listing, selection: FileSelection): Warning[] {
  const isSource = sourceFilter(selection);
  const warnings: Warning[] = [];
  const warn = (file: string, message: string): void => {
    warnings.push({ code: 'not-checked-out', message, file });
  };
  const sparse = sparseFiles(away).filter(isSource);
  if (sparse.length > 0) {
    const others = sparse.length > 1 ? `, nor ${count(sparse.length - 1, 'other source file')}` : '';
    warn(sparse[0]!, `This file is tracked but not checked out, so it was not judged${others}.`);
  }
  for (const [folder, absence] of away) {
    if (absence === 'submodule' && mayHoldSources(folder, selection))
      warn(
        folder,
        'This submodule is not checked out, so it was not judged. Run "git submodule update --init".',
      );
    if (absence === 'link' && !nameOf(folder).includes('.') && mayHoldSources(folder, selection))
      warn(folder, 'This link leads to nothing, so any sources behind it were not judged.');
  }
  return warnings;
}
