// Guesses what a folder holds from its name. For example, `features` holds siblings that should stay apart.
import { nameOf } from '../core/paths.js';
import type { Folder } from './folder.js';

/** A folder named `app` holds routes if it has this many route files, and one in so many of its files is one. */
const ROUTES = { fewestFiles: 2, oneFileIn: 10 };
/** Folders whose subfolders are meant to stay apart. */
export const SLICES =
  /^(?:features|modules|domains|(?:bounded-)?contexts|slices|plugins|extensions|addons)$/i;
/** Folders whose subfolders are meant to use each other. */
export const KITS =
  /^(?:_?components|ui|utils?|helpers|libs?|hooks|composables|shared|common|types|services|src)$/i;
/** Folders that all their siblings may use. */
export const COMMON = /^_?(?:shared|common|core|base|utils?|lib)$/i;
/** The first word of a name that says what kind of library it is, as in `feature-booking`. */
export const ROLE = /^(?:feat(?:ure)?|ui|utils?|data|api|domain|shell|page|service)$/;

const LAYER = /^(?:domain|application|infra(?:structure)?)$/i;
const ROUTE_FILE = /^(?:\+(?:page|layout|server)|(?:page|layout|route|_layout)\.)/;

export function holdsRoutes({ name, files }: Folder): boolean {
  if (/^(?:pages|routes|views|screens)$/.test(name)) return true;
  return (
    name === 'app' &&
    files.filter((file) => ROUTE_FILE.test(nameOf(file))).length >=
      Math.max(ROUTES.fewestFiles, files.length / ROUTES.oneFileIn)
  );
}

export function isSourceRoot({ name }: Folder): boolean {
  return name === 'src' || name === 'source';
}

function holdsLayers({ children }: Folder): boolean {
  return children.some(({ name }) => LAYER.test(name));
}

/**
 * Whether the name says that the folder holds many of a kind. `users` does not, if it holds layers such as `domain`.
 */
export function isPlural(folder: Folder): boolean {
  return /[a-z]{2}[^sj]s$/.test(folder.name) && !holdsLayers(folder);
}

/** Whether its subfolders are more of the same, as with `components`, and not roles that could be put in order. */
export function isCollection(folder: Folder): boolean {
  return holdsRoutes(folder) || (isPlural(folder) && folder.name !== 'libs') || folder.name === 'ui';
}
