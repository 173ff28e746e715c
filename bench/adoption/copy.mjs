// A scratch repository that goes through the history of another, with archfreeze's files on top.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../scratch.mjs';
import { command, run } from '../timing.mjs';

const IDENTITY = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', '-c', 'gc.auto=0'];
const SOURCE_EXTENSIONS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs', 'vue', 'svelte'];
const OWN_FILES = ['diagrams', 'frozen', 'archfreeze.config.json'];

export class Copy {
  root = scratchFolder();

  constructor(repository, bin) {
    this.bin = bin;
    this.git(['clone', '--shared', '--no-checkout', repository, '.']);
  }

  git(args, input) {
    const options = { cwd: this.root, input, encoding: 'utf8', maxBuffer: Infinity };
    const { status, stdout, stderr } = spawnSync('git', [...IDENTITY, ...args], options);
    if (status !== 0) throw new Error(`git ${args.join(' ')} failed\n${stderr}`);
    return stdout;
  }

  archfreeze(args, statuses) {
    return run(this.root, command([process.execPath, this.bin, ...args], { statuses }));
  }

  /** Those of the main line, the oldest first. */
  commitsThatTouchCode() {
    const patterns = SOURCE_EXTENSIONS.map((extension) => `*.${extension}`);
    return this.git(['rev-list', '--first-parent', '--reverse', 'HEAD', '--', ...patterns])
      .trim()
      .split('\n');
  }

  /** Runs init on the code of a commit. */
  startAt(commit) {
    for (const name of fs.readdirSync(this.root))
      if (name !== '.git') fs.rmSync(path.join(this.root, name), { recursive: true });
    this.git(['read-tree', '--empty']);
    this.git(['update-ref', '--no-deref', 'HEAD', commit]);
    this.tree = this.git(['write-tree']).trim();
    this.moveTo(commit);
    this.archfreeze(['init', '--yes']);
    this.commit();
  }

  /** Stages the changes up to a commit. */
  moveTo(commit) {
    const next = this.treeOf(commit);
    this.git(['read-tree', '-m', '-u', this.tree, next]);
    this.tree = next;
  }

  commit() {
    const own = OWN_FILES.filter((name) => fs.existsSync(path.join(this.root, name)));
    this.git(['add', '--force', '--', ...own]);
    this.git(['commit', '--quiet', '--no-gpg-sign', '--no-verify', '--allow-empty', '--message', 'Replay']);
  }

  /** Less what stands in init's way, submodules, and the large files that a partial clone lacks. */
  treeOf(commit) {
    const rows = this.git(['ls-tree', '-r', '-z', commit]).split('\0').filter(Boolean);
    const ids = rows.map((row) => row.split(/\s/)[2]);
    const answers = this.git(['cat-file', '--batch-check=%(objecttype)'], `${ids.join('\n')}\n`).split('\n');
    const isOwn = (row) => /\t(?:diagrams\/[^/]*\.(?:puml|mmd)$|frozen\/|archfreeze\.config\.)/.test(row);
    const kept = rows.filter((row, at) => answers[at] === 'blob' && !isOwn(row));
    if (kept.length === rows.length) return commit;
    const env = { ...process.env, GIT_INDEX_FILE: path.join(this.root, '.git/replay-index') };
    fs.rmSync(env.GIT_INDEX_FILE, { force: true });
    spawnSync('git', ['update-index', '-z', '--index-info'], {
      cwd: this.root,
      env,
      input: `${kept.join('\0')}\0`,
    });
    return spawnSync('git', ['write-tree'], { cwd: this.root, env, encoding: 'utf8' }).stdout.trim();
  }
}
