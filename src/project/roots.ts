// Finds the folders that are archfreeze projects: above a folder, and below a root.
import path from 'node:path';
import { CONFIG_FILES, defaultDiagrams, findConfigFile, mayBeRoot } from '../config/load.js';
import { isArchfreezeError } from '../core/error.js';
import type { Graph } from '../core/graph.js';
import { folderOf, isSourceFile, isWithin, nameOf, seenFrom } from '../core/paths.js';
import { readLeniently } from '../diagram/reader.js';
import { assemble } from '../graph/assembly.js';
import { listProject } from '../graph/listing.js';
import { hasPatterns, namesCode } from '../rules/diagram/binding.js';
import { isFileOrLink, onDisk, readText, statOf, upwardsFrom } from '../system/files.js';

/** The part of a file's path before it is the folder that it may make a project. */
const SIGN_OF_A_PROJECT = /\/(?:archfreeze\.config\.(?:json|m?[jt]s)|diagrams\/[^./][^/]*\.(?:puml|mmd))$/;

/** The files alone, without their imports, which is enough to see whether a name stands for a folder. */
function graphOfNames(folder: string): Graph {
  const listing = listProject(folder);
  const files = [...listing.files].filter(isSourceFile).sort();
  const packages = [...listing.files].filter((file) => nameOf(file) === 'package.json').map(folderOf);
  return assemble({
    listing,
    files,
    nodes: [],
    packages,
    blindFolders: [],
    warnings: [],
    isGenerated: () => false,
  });
}

function isRule(folder: string, file: string): boolean {
  // One that has a store was a rule once, and is not let go quietly.
  if (statOf(onDisk(folder, `frozen/${nameOf(file).replace(/\.\w+$/, '.txt')}`))) return true;
  const read = (name: string): string | undefined => readText(folder, name);
  try {
    const parsed = readLeniently(file, read(file) ?? '', read);
    return hasPatterns(parsed) || (file.endsWith('.puml') && namesCode(parsed, graphOfNames(folder), read));
  } catch (error) {
    // A check there will say what is wrong with it.
    if (isArchfreezeError(error)) return true;
    throw error;
  }
}

/** A folder of mere pictures, such as sequence diagrams, makes no project. */
export function isRoot(folder: string): boolean {
  const hasConfig = CONFIG_FILES.some((name) => isFileOrLink(path.join(folder, name)));
  return hasConfig || defaultDiagrams(folder).some((file) => isRule(folder, file));
}

/** The nearest project in or above a folder. */
export function findRoot(start: string): string | undefined {
  const above = upwardsFrom(start);
  const nearest = above.find(mayBeRoot);
  if (nearest === undefined || findConfigFile(nearest) !== undefined) return nearest;
  // Reading its diagrams takes time, and matters only if there is another folder to choose.
  const outer = above.slice(above.indexOf(nearest) + 1).find(isRoot);
  return outer === undefined || isRoot(nearest) ? nearest : outer;
}

/** The folders of the projects below a root that hold one of these sources, sorted. */
export function projectsBelow(root: string, files: Iterable<string>, sources: readonly string[]): string[] {
  const folders = new Set<string>();
  for (const file of files) {
    const mayBeSign = file.includes('diagrams/') || file.includes('archfreeze.config.');
    const sign = mayBeSign ? SIGN_OF_A_PROJECT.exec(file) : null;
    if (sign) folders.add(file.slice(0, sign.index));
  }
  const hasSources = (folder: string): boolean =>
    sources.some(
      (file) => isWithin(file, folder) && !seenFrom(folder, file).startsWith('archfreeze.config.'),
    );
  return [...folders]
    .sort()
    .filter((folder) => hasSources(folder) && isRoot(path.resolve(onDisk(root, folder))));
}
