// Recognises the calls that import something, such as `require('x')` or `import.meta.glob('*.ts')`. All three
// scanners use it.
import {
  asRelative,
  IS_URL,
  isOnlyNamedBy,
  LAZY,
  MOCK,
  ONLY_NAMED,
  type Reference,
  REQUIRED,
  urlReference,
  wholeModule,
  withFlags,
} from './reference.js';
import { encodeRequest, type Request } from './request.js';

/** What can be told of a call's argument without running the code. */
export interface Argument {
  readonly offset: number;
  readonly text?: string;
  /** The fixed parts of a template that has others. */
  readonly template?: readonly string[];
  readonly items?: readonly Argument[];
  readonly properties?: ReadonlyMap<string, Argument>;
  readonly regex?: readonly [source: string, flags: string];
  readonly flag?: boolean;
}

type Reader = (args: readonly Argument[]) => Reference[];

const GIVEN_BY_AMD = ['require', 'exports', 'module'];

function many(request: Request, { offset }: Argument): Reference[] {
  return [wholeModule(encodeRequest(request), offset)];
}

/** `./${name}` may be anything, and `./locales/${name}` or `./${name}.json` may not. */
function hasFixedFolder([start = '', ...rest]: readonly string[]): boolean {
  if (!start.includes('/') || /^[a-z]+:/i.test(start)) return false;
  return /[^./]/.test(start) || (start.startsWith('.') && /\.\w+$|\/\w/.test(rest.join('')));
}

const oneModule: Reader = ([first]) => {
  if (first?.text !== undefined) return [wholeModule(first.text, first.offset)];
  if (!first?.template || !hasFixedFolder(first.template)) return [];
  const references = many({ template: first.template }, first);
  return isOnlyNamedBy(first.template.at(-1)!) ? withFlags(references, ONLY_NAMED) : references;
};

const amdModules: Reader = (args) =>
  (args.slice(0, 2).find(({ items }) => items)?.items ?? []).flatMap(({ text, offset }) =>
    text === undefined || GIVEN_BY_AMD.includes(text) ? [] : [wholeModule(text, offset)],
  );

const required: Reader = (args) => (args[0]?.items ? amdModules(args) : withFlags(oneModule(args), REQUIRED));

const mocked: Reader = ([first]) =>
  first?.text === undefined ? [] : withFlags([wholeModule(first.text, first.offset)], MOCK);

/** With `query: '?raw'` or the older `as: 'url'`, a glob gives texts or addresses. */
function givesNoModules(options: Argument | undefined): boolean {
  const query = options?.properties?.get('query') ?? options?.properties?.get('as');
  const words = query?.text?.replace(/^\?/, '') ?? [...(query?.properties?.keys() ?? [])].join('&');
  return isOnlyNamedBy(`?${words}`);
}

const glob: Reader = ([first, options]) => {
  const globs = (first?.items ?? [first]).flatMap((item) => item?.text ?? []);
  if (globs.length === 0) return [];
  const option = (name: string): Argument | undefined => options?.properties?.get(name);
  const references = many(
    {
      globs,
      base: option('base')?.text,
      withHidden: option('exhaustive')?.flag,
      caseSensitive: option('caseSensitive')?.flag,
    },
    first!,
  );
  return givesNoModules(options) ? withFlags(references, ONLY_NAMED) : references;
};

const imported: Reader = (args) => withFlags(oneModule(args), LAZY);

const lazyUnlessEager: Reader = (args) =>
  args[1]?.properties?.has('eager') && args[1].properties.get('eager')!.flag !== false
    ? glob(args)
    : withFlags(glob(args), LAZY);

const context: Reader = ([folder, deep, filter]) =>
  folder?.text === undefined
    ? []
    : many({ folder: folder.text, deep: deep?.flag ?? true, filter: filter?.regex }, folder);

const webpackContext: Reader = ([folder, options]) => {
  const option = (name: string): Argument => options?.properties?.get(name) ?? { offset: 0 };
  return folder ? context([folder, option('recursive'), option('regExp')]) : [];
};

const CALLS = new Map<string, Reader>([
  ['import', imported],
  ['import.meta.resolve', (args) => withFlags(oneModule(args), ONLY_NAMED)],
  ['import.meta.glob', lazyUnlessEager],
  ['import.meta.globEager', glob],
  ['import.meta.webpackContext', webpackContext],
  ['require', required],
  ['require.resolve', (args) => withFlags(required(args), ONLY_NAMED)],
  ['require.context', context],
  ['requirejs', amdModules],
  ['define', amdModules],
  ...['jest.mock', 'jest.doMock', 'vi.mock', 'vi.doMock'].map((name) => [name, mocked] as const),
]);

/** `callee` is dotted, as in "require.resolve". Undefined for a call that never names a module. */
export function callReferences(callee: string, args: () => readonly Argument[]): Reference[] | undefined {
  return CALLS.get(callee)?.(args());
}

/** The file that the first argument of `new URL(…, import.meta.url)` names, if any. */
export function urlReferences(location: Argument): Reference[] {
  if (location.text !== undefined) return urlReference(location.text, location.offset);
  const [start = '', ...rest] = location.template ?? [];
  if (!start.includes('/') || /^[a-z][\w+.-]*:|^\//i.test(start)) return [];
  const startsWithAlias = /^[@~#$]/.test(start);
  const template = [startsWithAlias ? start : asRelative(start), ...rest];
  return hasFixedFolder(template) ? withFlags(many({ template }, location), IS_URL | ONLY_NAMED) : [];
}
