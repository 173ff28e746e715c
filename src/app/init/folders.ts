// Finds the parts that a codebase is made of.
import { compareText, groupBy } from '../../core/collections.js';
import { folderOf, isWithin, nameOf } from '../../core/paths.js';

/** A folder with all below it, or only the files that lie directly in it. */
export interface Part {
  readonly folder: string;
  readonly loose: boolean;
  readonly files: readonly string[];
}

const FEWEST_PARTS = 5;
export const MOST_PARTS = 20;

const TEST_FOLDER = /^(?:\..*|__\w+__|tests?|e2e|cypress|fixtures)$/;
const SIDE_FOLDER =
  /^(?:docs?|www|examples?|samples?|demos?|playground|scripts|bench(?:marks?)?|spec|public|dist|build|coverage|vendor)$/;
const TOOLING = /^\.|\.(?:config|conf|setup|d)\.\w+$|rc\.\w+$|^(?:gulp|grunt|plop)file\./i;

/** Whether a folder holds what is around the product. Under `src`, "docs" or "public" may well be a feature. */
export function isSideFolder(folder: string): boolean {
  const names = folder.split('/');
  const source = names.findIndex((name) => name === 'src' || name === 'app' || name === 'lib');
  return names.some(
    (name, at) => TEST_FOLDER.test(name) || (SIDE_FOLDER.test(name) && (source < 0 || at < source)),
  );
}

function productFiles(files: readonly string[], packages: readonly string[]): readonly string[] {
  const isTooling = (file: string): boolean =>
    (folderOf(file) === '' || packages.includes(folderOf(file))) && TOOLING.test(nameOf(file));
  const product = files.filter((file) => !isSideFolder(folderOf(file)) && !isTooling(file));
  return product.length > 0 ? product : files;
}

function childOf(folder: string, file: string): string {
  const end = file.indexOf('/', folder === '' ? 0 : folder.length + 1);
  return end < 0 ? folder : file.slice(0, end);
}

function split({ folder, files }: Part): Part[] {
  return [...groupBy(files, (file) => childOf(folder, file))].map(([child, inside]) => ({
    folder: child,
    loose: child === folder,
    files: inside,
  }));
}

/** Splits past folders that only lead to one other, such as `src`. */
function open(part: Part): Part[] {
  const parts = split(part);
  return parts.length === 1 && !parts[0]!.loose ? open(parts[0]!) : parts;
}

function atDepth(part: Part, depth: number): Part[] {
  const parts = depth === 0 || part.loose ? [] : split(part);
  return parts.every(({ loose }) => loose) ? [part] : parts.flatMap((child) => atDepth(child, depth - 1));
}

function byPackages(whole: Part, packages: readonly string[]): Part[] {
  if (whole.loose || !packages.some((folder) => folder !== whole.folder && isWithin(folder, whole.folder)))
    return [whole];
  const isPackage = whole.folder !== '' && packages.includes(whole.folder);
  return isPackage ? [whole] : split(whole).flatMap((part) => byPackages(part, packages));
}

/** Opens the largest folder while it holds most of the code, or while there are few parts and it is large. */
function deepen(start: readonly Part[], mostFiles: number, fewest: number): Part[] {
  let parts = [...start];
  for (;;) {
    const openable = parts.filter((part) => !part.loose && open(part).length > 1);
    const [largest] = openable.sort((a, b) => b.files.length - a.files.length);
    if (!largest) return parts;
    const size = largest.files.length;
    const isSourceRoot = /^(?:src|source)$/.test(largest.folder);
    const isWanted = size > mostFiles || (parts.length < fewest && size >= 12);
    const fits = parts.length < fewest || parts.length - 1 + open(largest).length <= MOST_PARTS;
    // A handful of files is one box, however small the project.
    if (!isSourceRoot && !(isWanted && fits && (size >= 8 || parts.length < 3))) return parts;
    parts = parts.flatMap((part) => (part === largest ? open(part) : [part]));
  }
}

export function findParts(
  allFiles: readonly string[],
  packages: readonly string[],
  depth: number | undefined,
): Part[] {
  const files = productFiles(allFiles, packages);
  const whole: Part = { folder: '', loose: false, files };
  const used = packages.filter((folder) => folder !== '' && files.some((file) => isWithin(file, folder)));
  // A package is opened only if it holds far more than half of the code.
  const parts =
    depth !== undefined
      ? split(whole).flatMap((part) => atDepth(part, depth - 1))
      : used.length > 1
        ? deepen(byPackages(whole, used), files.length * 0.8, 2)
        : deepen(open(whole), files.length / 2, FEWEST_PARTS);
  // A folder with no subfolder is taken whole, so that it covers those to come.
  const isAlone = (part: Part): boolean =>
    part.folder !== '' && !parts.some((other) => other !== part && isWithin(other.folder, part.folder));
  return parts
    .map((part) => (part.loose && isAlone(part) ? { ...part, loose: false } : part))
    .sort((a, b) => compareText(a.folder, b.folder));
}
