// The type for one import as a scanner finds it, before it is resolved, and the flags that say what kind of import it
// is.

/** A module that a piece of code names. */
export interface Reference {
  readonly specifier: string;
  /** Where the specifier's opening quote is. */
  readonly offset: number;
  readonly typeOnly: boolean;
  /** Imported names: "default", "*" for the whole module, and "type " before a type. */
  readonly names: readonly string[];
  readonly flags?: number;
}

export const TYPE_ONLY = 1;
/** For `new URL()`, which may as well name a folder, or a file that is yet to be written. */
export const IS_URL = 2;
/** Marks a `require()`, for which a package may export other files than for `import`. */
export const REQUIRED = 4;
/** Marks `jest.mock()` and the like, which may name a module that does not exist. */
export const MOCK = 8;
/** Marks `import()`, and the globs that a bundler turns into it. */
export const LAZY = 16;
/** Marks what names a file without loading it, such as `require.resolve()` or "./shader.ts?raw". */
export const ONLY_NAMED = 32;
/** For `import { type X }`. Unlike `import type { X }`, the compiler may leave it in. */
export const INLINE_TYPES = 64;
/** For a URL that was written without "./". To a bundler it may also be an alias or a package. */
export const MAYBE_BARE = 128;
/** Marks `export … from`. */
export const RE_EXPORT = 256;

/** Vite's queries and webpack's loaders that give a file's text, its address or a worker for it. */
const NAMES_WITHOUT_LOADING =
  /[?&](?:raw|url|(?:shared)?worker)(?:[&=]|$)|(?:^|!)(?:raw|file|url|worker)-loader[?!]/;

export function isOnlyNamedBy(specifier: string): boolean {
  return NAMES_WITHOUT_LOADING.test(specifier);
}

export function withFlags(references: readonly Reference[], flags: number): Reference[] {
  return references.map((reference) => ({ ...reference, flags: (reference.flags ?? 0) | flags }));
}

export interface Dialect {
  readonly typescript: boolean;
  readonly jsx: boolean;
}

const WHOLE_MODULE: readonly string[] = ['*'];
const WHOLE_MODULE_TYPES: readonly string[] = ['type *'];

export function dialectOf(extension: string): Dialect {
  const typescript = extension.includes('ts');
  return { typescript, jsx: !typescript || extension.endsWith('x') };
}

export function wholeModule(specifier: string, offset: number, typeOnly = false): Reference {
  return { specifier, offset, typeOnly, names: typeOnly ? WHOLE_MODULE_TYPES : WHOLE_MODULE };
}

export function namedImport(
  specifier: string,
  offset: number,
  declaredTypeOnly: boolean,
  bindings: readonly { name: string; isType: boolean }[],
): Reference {
  const typeOnly = declaredTypeOnly || (bindings.length > 0 && bindings.every(({ isType }) => isType));
  const names = bindings.map(({ name, isType }) => (isType || typeOnly ? `type ${name}` : name));
  const reference = { specifier, offset, typeOnly, names };
  return typeOnly && !declaredTypeOnly ? { ...reference, flags: INLINE_TYPES } : reference;
}

/** URLs and reference directives are relative also without a leading "./". */
export function asRelative(location: string): string {
  return /^\.{0,2}\//.test(location) ? location : `./${location}`;
}

export function urlReference(location: string, offset: number): Reference[] {
  const isFile = location !== '' && !/^[a-z][\w+.-]*:|^\/|\/$|(?:^|\/)\.\.?$/i.test(location);
  const specifier = asRelative(location);
  const flags = IS_URL | ONLY_NAMED | (specifier === location ? 0 : MAYBE_BARE);
  return isFile ? [{ ...wholeModule(specifier, offset), flags }] : [];
}

/** `declare module './x'` adds to that file. With a bare name it may declare a module instead. */
export function augmentation(specifier: string, offset: number): Reference[] {
  return specifier.startsWith('.') ? [wholeModule(specifier, offset, true)] : [];
}
