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
export const OPTIONAL = 2;
/** For `require()`, to which a package may export other files. */
export const REQUIRED = 4;
/** For `jest.mock()` and the like, which may make a module up. */
export const MOCK = 8;
/** For `import()` and the globs that are made of it. */
export const LAZY = 16;

export function withFlags(references: readonly Reference[], flags: number): Reference[] {
  return references.map((reference) => ({ ...reference, flags }));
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
  return { specifier, offset, typeOnly, names };
}

/** URLs and reference directives are relative also without a leading "./". */
export function asRelative(location: string): string {
  return /^\.{0,2}\//.test(location) ? location : `./${location}`;
}

export function urlReference(location: string, offset: number): Reference[] {
  const isFile = location !== '' && !/^[a-z][\w+.-]*:|^\/|\/$|(?:^|\/)\.\.?$/i.test(location);
  return isFile ? [{ ...wholeModule(asRelative(location), offset), flags: OPTIONAL }] : [];
}

/** `declare module './x'` adds to that file. With a bare name it may declare a module instead. */
export function augmentation(specifier: string, offset: number): Reference[] {
  return specifier.startsWith('.') ? [wholeModule(specifier, offset, true)] : [];
}
