// Tells the files of the product from the side files: tests, examples, docs and tooling. Side files get no layer.
//
// It goes by names first. A folder such as `tools` still counts as product if the product imports much of it.
import { getOrCreate, groupBy, memoize } from '../core/collections.js';
import type { Dependency } from '../core/graph.js';
import { folderOf, foldersAbove, isTestFile, nameOf } from '../core/paths.js';

/** A folder with a name such as `tools` belongs to the product if this many of the product's files import it. */
const FEWEST_USERS_OF_PRODUCT = 3;
/** It also does if the product imports one in so many of its files. */
const ONE_USED_FILE_IN = 3;
/** Or if it has this many files, and this share of all code. A served folder such as `public` needs less. */
const MUCH_OF_THE_CODE = { files: 10, shareIfServed: 0.15, share: 0.5 };
const TESTS =
  /^(?:\..*|__\w+__|tests?|testing|test[-_]?(?:utils|helpers|data)|(?:.*[-_])?e2e|cypress|fixtures|mocks|stories)$/;
const SHOWCASE =
  /^(?:(?:.*-)?docs?|(?:.*-)?examples?|samples?(?:-.*)?|demos?|(?:.*-)?playground|bench(?:marks?)?)$/;
const TOOLS = /^(?:scripts?|spec|dist|build|coverage|vendor)$/;
/** Tooling that a user may well want a box for. */
const OWN_TOOLS = /^(?:tools?|tooling|bin|generators|migrations|seeds|prisma)$/;
/** What is served as it is: a few stray scripts, or a whole client. */
const SERVED = /^(?:public|static|www|website)$/;
const SOURCES = /(?:^|\/)(?:src|app|lib)(?:\/|$)/;
const TOOL_FILE = /^\.|\.(?:config|conf|setup|d)\.\w+$|rc\.\w+$|^(?:gulp|grunt|plop)file\./i;
/** Tests and showcases that lie among the code, and that a check does not know by their name. */
const SIDE_NAME = /(?:\.(?:stories|cy|bench|e2e|e2e-spec|test-d)|_test)\.(?=\w+$)/;

/** The pattern for files that are named like this one, such as `*.stories.*`, if the name marks it as a side file. */
export function sideNamePattern(file: string): string | undefined {
  const ending = SIDE_NAME.exec(file)?.[0];
  return ending && `*${ending}*`;
}

/** Whether a folder is named like tests, docs or tooling. Under `src`, "docs" or "public" may well be a feature. */
function hasSideName(folder: string, isTop: (folder: string) => boolean): boolean {
  const [parent, name] = [folderOf(folder), nameOf(folder)];
  if (TESTS.test(name)) return true;
  if (SHOWCASE.test(name)) return !SOURCES.test(parent);
  return [TOOLS, OWN_TOOLS, SERVED].some((names) => names.test(name)) && isTop(parent);
}

/** Whether a folder, or one above it, is named like tests, docs or tooling. */
export function isSideFolder(folder: string): boolean {
  const isTop = (parent: string): boolean => !SOURCES.test(parent);
  return folder !== '' && (hasSideName(folder, isTop) || isSideFolder(folderOf(folder)));
}

/** For each file beside the product, the outermost folder, or the file itself, that makes it so. */
function byNames(
  files: readonly string[],
  projects: ReadonlySet<string>,
  exceptions: ReadonlySet<string>,
): Map<string, string> {
  const isTop = (folder: string): boolean => folder === '' || projects.has(folder);
  const around = memoize((folder: string): string | undefined => {
    if (folder === '') return undefined;
    return (
      around(folderOf(folder)) ?? (hasSideName(folder, isTop) && !exceptions.has(folder) ? folder : undefined)
    );
  });
  const places = new Map<string, string>();
  for (const file of files) {
    const folder = folderOf(file);
    const isTool =
      (isTop(folder) || !SOURCES.test(folder)) && TOOL_FILE.test(nameOf(file)) && !exceptions.has(file);
    const place = around(folder) ?? (isTool || SIDE_NAME.test(file) || isTestFile(file) ? file : undefined);
    if (place !== undefined) places.set(file, place);
  }
  return places;
}

/** The places that are product in spite of their name, since it leans on them or they are much of it. */
function misnamed(
  places: ReadonlyMap<string, string>,
  productSize: number,
  projects: ReadonlySet<string>,
  dependencies: readonly Dependency[],
): string[] {
  const inward = new Map<string, Dependency[]>();
  for (const dependency of dependencies) {
    const place = places.get(dependency.to);
    if (place !== undefined && !places.has(dependency.from))
      getOrCreate(inward, place, () => []).push(dependency);
  }
  return [...groupBy(places.keys(), (file) => places.get(file)!)].flatMap(([place, files]) => {
    const name = nameOf(place);
    const imports = inward.get(place) ?? [];
    const distinct = (end: 'from' | 'to'): number => new Set(imports.map((one) => one[end])).size;
    const isLeanedOn =
      distinct('from') >= FEWEST_USERS_OF_PRODUCT ||
      (!TESTS.test(name) && distinct('to') >= files.length / ONE_USED_FILE_IN);
    const share = files.length / (files.length + productSize);
    // With a package.json of its own, it is more likely the site about the product.
    const isClient =
      SERVED.test(name) &&
      !projects.has(place) &&
      (share >= MUCH_OF_THE_CODE.shareIfServed || files.some((file) => file.startsWith(`${place}/src/`)));
    const isMost = share >= MUCH_OF_THE_CODE.share && (SERVED.test(name) || /^(?:tools|scripts)$/.test(name));
    const isBulk = files.length >= MUCH_OF_THE_CODE.files && (isClient || isMost);
    return isLeanedOn || isBulk ? [place] : [];
  });
}

export function findSideFiles(
  files: readonly string[],
  projects: ReadonlySet<string>,
  dependencies: readonly Dependency[],
  { withOwnTools }: { withOwnTools: boolean },
): ReadonlyMap<string, string> {
  const folders = withOwnTools ? files.flatMap(foldersAbove) : [];
  const exceptions = new Set(folders.filter((folder) => OWN_TOOLS.test(nameOf(folder))));
  for (;;) {
    const places = byNames(files, projects, exceptions);
    if (places.size === files.length) return new Map();
    const more = misnamed(places, files.length - places.size, projects, dependencies).filter(
      (one) => !exceptions.has(one),
    );
    if (more.length === 0) return places;
    for (const place of more) exceptions.add(place);
  }
}
