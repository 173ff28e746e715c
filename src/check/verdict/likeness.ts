// Tells whether an import that led to no file may still be meant for a given file, as "@infra/db" may be for
// infra/db.ts.
import { foldersAbove, joinPath, nameOf } from '../../core/paths.js';
import type { Project } from '../../project/project.js';

/** The last name that says something: "db" for infra/db.ts and for infra/db/index.ts. */
function stemOf(path: string): string {
  return nameOf(path.replace(/\/index(?:\.[^/]*)?$/, '')).replace(/(?<=.)\..*$/s, '');
}

export function spells(specifier: string, target: string): boolean {
  return stemOf(specifier).replace(/^[@~#$]/, '') === stemOf(target);
}

/** `npm:name` for the package of the project that holds a file. */
export function packageAround({ graph, readText }: Project, file: string): string | undefined {
  const manifest = foldersAbove(file)
    .map((folder) => joinPath(folder, 'package.json'))
    .find((candidate) => graph.present.has(candidate));
  // Not parsed, since it may be broken.
  const name = manifest && /"name"\s*:\s*"([^"]+)"/.exec(readText(manifest) ?? '')?.[1];
  return name && `npm:${name}`;
}
