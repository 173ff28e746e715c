// The latest commits on the main line, which leads from HEAD through each commit's first parent, and what each changed.
import { ArchfreezeError } from '../core/error.js';
import { composed } from '../core/paths.js';
import { findWorkTree, git, gitRefusal, isShallow, prefixInWorkTree, readBlobs, UNSHALLOW } from './git.js';

/** A partial clone would download thousands of old files, one at a time. They count as missing instead. */
const OFFLINE = { env: { GIT_NO_LAZY_FETCH: '1' } };
/** The modes of other entries, such as links and submodules, start otherwise. */
const MODE_OF_A_FILE = '100';

/** A file as one commit has it. */
export interface FileVersion {
  /** The path from the folder that was asked about. */
  readonly file: string;
  /** The id of its content. */
  readonly blob: string;
}

/** A file that was added has no `before`, one that was deleted no `after`, and one that was renamed has two paths. */
export interface FileChange {
  readonly before?: FileVersion;
  readonly after?: FileVersion;
}

export interface MainLineCommit {
  readonly id: string;
  readonly subject: string;
  /** Against its first parent. The first commit of a repository is where all starts, and has none. */
  readonly changes: readonly FileChange[];
}

export interface MainLine {
  /** The newest first. */
  readonly commits: readonly MainLineCommit[];
  /** Whether a shallow clone has fewer commits than were asked for. */
  readonly isCutShort: boolean;
}

function noHistory(folder: string): ArchfreezeError {
  if (findWorkTree(folder) === undefined)
    return new ArchfreezeError(
      `${folder} is in no git repository, so it has no history.`,
      'Run this in a clone.',
    );
  const { problem, remedy } = gitRefusal(folder) ?? {
    problem: 'No git commit has this project yet, so it has no history.',
    remedy: 'Run this again once it has some commits.',
  };
  return new ArchfreezeError(problem, remedy);
}

/** Reads the output of "git diff-tree --raw -z", in which a commit's id is followed by its changes. */
function parseChanges(output: string): Map<string, FileChange[]> {
  const changesByCommit = new Map<string, FileChange[]>();
  const fields = composed(output).split('\0');
  let changes: FileChange[] = [];
  for (let at = 0; at < fields.length - 1;) {
    const head = fields[at++]!;
    if (!head.startsWith(':')) {
      changes = [];
      changesByCommit.set(head, changes);
      continue;
    }
    const [oldMode, newMode, oldBlob, newBlob, status] = head.slice(1).split(' ');
    const oldPath = fields[at++]!;
    const newPath = status!.startsWith('R') ? fields[at++]! : oldPath;
    changes.push({
      before: oldMode!.startsWith(MODE_OF_A_FILE) ? { file: oldPath, blob: oldBlob! } : undefined,
      after: newMode!.startsWith(MODE_OF_A_FILE) ? { file: newPath, blob: newBlob! } : undefined,
    });
  }
  return changesByCommit;
}

function changesOf(folder: string, pairs: readonly string[]): Map<string, FileChange[]> {
  const input = pairs.map((pair) => `${pair}\n`).join('');
  const withRenames = (flag: string): string | undefined =>
    git(folder, ['diff-tree', '--stdin', '-r', '--raw', '-z', '--relative', flag, '-l2000'], {
      ...OFFLINE,
      input,
    });
  // To find a file that was renamed and edited, git needs its content, which a partial clone may lack.
  const output = withRenames('-M') ?? withRenames('-M100%');
  if (output !== undefined) return parseChanges(output);
  throw new ArchfreezeError('Git cannot read the files of earlier commits.', 'Run this in a full clone.');
}

/** In a subfolder of the repository, only the commits that changed something in it count. Throws if there are none. */
export function readMainLine(folder: string, most: number): MainLine {
  const onlyHere = prefixInWorkTree(folder) === '' ? [] : ['.'];
  const args = ['rev-list', '--first-parent', `--max-count=${most}`, '--encoding=UTF-8', '--format=%P%x00%s'];
  const output = findWorkTree(folder) && git(folder, [...args, 'HEAD', '--', ...onlyHere], OFFLINE);
  if (!output) throw noHistory(folder);
  const listed = [...output.matchAll(/^commit (\w+)\n(\w*)[^\0]*\0([^\n]*)\n/gm)].map(
    ([, id = '', parent = '', subject = '']) => ({ id, parent, subject }),
  );
  // The oldest commit of a shallow clone seems to have no parent, and what it changed is unknown.
  const isCutShort = listed.at(-1)!.parent === '' && isShallow(folder);
  if (isCutShort) listed.pop();
  if (listed.length === 0)
    throw new ArchfreezeError('This is a shallow git clone, without earlier commits.', UNSHALLOW);
  const withParent = listed.filter(({ parent }) => parent !== '');
  const changes = changesOf(
    folder,
    withParent.map(({ id, parent }) => `${id} ${parent}`),
  );
  const commits = listed.map(({ id, subject }) => ({ id, subject, changes: changes.get(id) ?? [] }));
  return { commits, isCutShort };
}

/** The contents of these versions, by their ids. Versions that the clone lacks are left out. */
export function readVersions(folder: string, versions: readonly FileVersion[]): Map<string, Buffer> {
  const ids = [...new Set(versions.map(({ blob }) => blob))];
  if (ids.length === 0) return new Map();
  const blobs = readBlobs(folder, ids, OFFLINE);
  if (blobs.size > 0 || !isPartialClone(folder)) return blobs;
  // Some versions of git give up at the first file that a partial clone lacks, so those are left out beforehand.
  const listing = ['rev-list', '--objects', '--missing=allow-any', '--ignore-missing', '--stdin'];
  const present = git(folder, listing, { ...OFFLINE, input: `${ids.join('\n')}\n` }) ?? '';
  return readBlobs(folder, present.match(/^\w+/gm) ?? [], OFFLINE);
}

function isPartialClone(folder: string): boolean {
  return git(folder, ['config', '--get-regexp', String.raw`^remote\..*\.promisor$`]) !== undefined;
}
