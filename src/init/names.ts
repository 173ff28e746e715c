// What the names of folders are commonly taken to say.
import { nameOf } from '../core/paths.js';
import type { Folder } from './folder.js';

/** Made to hold what should stay apart. */
export const SLICES =
  /^(?:features|modules|domains|(?:bounded-)?contexts|slices|plugins|extensions|addons)$/i;
/** Made to hold what is built from each other. */
export const KITS =
  /^(?:_?components|ui|utils?|helpers|libs?|hooks|composables|shared|common|types|services|src)$/i;
/** There for all its siblings. */
export const COMMON = /^_?(?:shared|common|core|base|utils?|lib)$/i;
/** The first word of a name that says what kind of library it is, as in `feature-booking`. */
export const ROLE = /^(?:feat(?:ure)?|ui|utils?|data|api|domain|shell|page|service)$/;

const LAYER = /^(?:domain|application|infra(?:structure)?)$/i;
const ROUTE_FILE = /^(?:\+(?:page|layout|server)|(?:page|layout|route|_layout)\.)/;

export function holdsRoutes({ name, files }: Folder): boolean {
  if (/^(?:pages|routes|views|screens)$/.test(name)) return true;
  return (
    name === 'app' &&
    files.filter((file) => ROUTE_FILE.test(nameOf(file))).length >= Math.max(2, files.length / 10)
  );
}

export function isSourceRoot({ name }: Folder): boolean {
  return name === 'src' || name === 'source';
}

function holdsLayers({ children }: Folder): boolean {
  return children.some(({ name }) => LAYER.test(name));
}

/** `users`, which holds `domain` and `application`, is one module for all its name. */
export function isPlural(folder: Folder): boolean {
  return /[a-z]{2}[^sj]s$/.test(folder.name) && !holdsLayers(folder);
}

/** Whether its subfolders are more of the same, as with `components`, and not roles that could be put in order. */
export function isCollection(folder: Folder): boolean {
  return holdsRoutes(folder) || (isPlural(folder) && folder.name !== 'libs') || folder.name === 'ui';
}
