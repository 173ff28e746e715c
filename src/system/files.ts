// Reads files and their status by project paths, and converts between those and the paths on the disk.
import fs from 'node:fs';
import path from 'node:path';
import { ArchfreezeError, codeOf, messageOf } from '../core/error.js';
import { LIMITS, megabytes } from '../core/limits.js';
import { composed, isAscii } from '../core/paths.js';
import { decode, type DecodedText } from './encoding.js';

export function isMissing(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}

export function toProjectPath(root: string, file: string): string {
  return composed(path.relative(root, path.resolve(root, file)).split(path.sep).join('/'));
}

/** The absolute path of a project path, with its names in the Unicode form that they have on disk. */
export function onDisk(root: string, file: string): string {
  const absolute = path.isAbsolute(file) ? file : `${root}/${file}`;
  return isAscii(file) ? absolute : respelled(path.resolve(absolute));
}

function respelled(absolute: string): string {
  if (isAscii(absolute) || statOf(absolute, fs.lstatSync) || path.dirname(absolute) === absolute)
    return absolute;
  const [folder, name] = [respelled(path.dirname(absolute)), path.basename(absolute)];
  const spellings = isAscii(name) || !statOf(folder)?.isDirectory() ? [] : namesIn(folder);
  return path.join(folder, spellings.find((spelling) => composed(spelling) === composed(name)) ?? name);
}

export function statOf(file: string, stat = fs.statSync): fs.Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Changes whenever the file does: the change time cannot be set back, unlike the modification time. */
export function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : '';
}

/** A file that changed within one tick of the file system's clock could change again unnoticed. */
export function hasSettled({ ctimeMs }: fs.Stats, by = Date.now()): boolean {
  const tickMilliseconds = ctimeMs % 1000 === 0 ? 2000 : 20;
  return by - ctimeMs > tickMilliseconds;
}

export function realPathOf(file: string): string | undefined {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return undefined;
  }
}

/** The folder itself, then each one above it. */
export function upwardsFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwardsFrom(parent)];
}

export function cannotRead(file: string, error: unknown): ArchfreezeError {
  const cause = codeOf(error) === 'EISDIR' ? 'it is a folder' : messageOf(error);
  return new ArchfreezeError(`Cannot be read: ${cause}.`, 'Check the path and its permissions.', { file });
}

/** A link to nothing is there, so what should be behind it is broken and not absent. */
function refuseDanglingLink(absolute: string, file: string): void {
  const nearest = upwardsFrom(absolute).find((candidate) => statOf(candidate, fs.lstatSync));
  if (nearest === undefined || statOf(nearest)) return;
  const subject = nearest === absolute ? 'This' : `Its folder ${path.basename(nearest)}`;
  const problem = `${subject} is a link to nothing: ${fs.readlinkSync(nearest)}.`;
  throw new ArchfreezeError(problem, 'Restore what it points to, or remove the link.', { file });
}

/** A file that people write, in whatever encoding they saved it. Undefined if there is none. */
export function readDecoded(
  root: string,
  file: string,
  mostBytes: number = LIMITS.sourceBytes,
): DecodedText | undefined {
  const absolute = path.resolve(onDisk(root, file));
  try {
    if (fs.statSync(absolute).size <= mostBytes) return decode(fs.readFileSync(absolute));
  } catch (error) {
    if (!isMissing(error)) throw cannotRead(file, error);
    refuseDanglingLink(absolute, file);
    return undefined;
  }
  const problem = `The file is larger than ${megabytes(mostBytes)}.`;
  throw new ArchfreezeError(problem, 'Split it, or check that it is the file you meant.', { file });
}

export function readText(root: string, file: string): string | undefined {
  return readDecoded(root, file)?.text;
}

/** The names in a folder, sorted. None if there is no such folder. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch (error) {
    if (!isMissing(error)) throw cannotRead(folder, error);
    refuseDanglingLink(path.resolve(folder), folder);
    return [];
  }
}

/** True also for a symbolic link that leads nowhere. */
export function isFileOrLink(file: string): boolean {
  return statOf(file, fs.lstatSync) !== undefined;
}
