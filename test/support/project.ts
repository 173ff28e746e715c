// Tests build a small project inline, so that the input and the expectation are on one screen.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = path.join(REPOSITORY, 'bin/archfreeze.cjs');
export const DIAGRAM = 'diagrams/architecture.puml';
export const STORE = 'frozen/architecture.txt';

const IN_MEMORY = '/dev/shm';
const FEWEST_FREE_BYTES = 2 ** 30;

/** Tests write tens of thousands of small files, which is a fifth quicker in memory. Some also run scripts there. */
function scratchFolder() {
  if (process.platform !== 'linux' || process.env.TMPDIR || !fs.existsSync(IN_MEMORY)) return os.tmpdir();
  const { bavail, bsize } = fs.statfsSync(IN_MEMORY);
  const mayRunScripts = !/^\S+ \/dev\/shm \S+ \S*noexec/m.test(fs.readFileSync('/proc/mounts', 'utf8'));
  return bavail * bsize >= FEWEST_FREE_BYTES && mayRunScripts ? IN_MEMORY : os.tmpdir();
}
const SCRATCH = scratchFolder();

const gitVariables = Object.keys(process.env).filter((name) => name.startsWith('GIT_'));
export const ENV = {
  ...process.env,
  ...Object.fromEntries(gitVariables.map((name) => [name, undefined])),
  CI: '',
  NODE_EXTRA_CA_CERTS: undefined,
  GIT_CONFIG_GLOBAL: os.devNull,
};

export const lines = (...text) => `${text.join('\n')}\n`;
export const imports = (...specifiers) =>
  lines(...specifiers.map((specifier) => `import ${JSON.stringify(specifier)};`));
export const uml = (...statements) => lines('@startuml', ...statements, '@enduml');
export const store = (...entries) => lines('# archfreeze store v1', ...entries);

export const WEB = '[Web] <<src/web/**>>';
export const DOMAIN = '[Domain] <<src/domain/**>>';

/** Web may use Domain, and Domain uses Web all the same. */
export const LEGACY = {
  [DIAGRAM]: uml(WEB, DOMAIN, 'Web --> Domain'),
  'src/web/page.ts': imports('../domain/order'),
  'src/web/form.ts': '',
  'src/domain/order.ts': imports('../web/page'),
};
export const DEBT = 'src/domain/order.ts -> src/web/page.ts';
export const FROZEN = { ...LEGACY, [STORE]: store(DEBT) };

export const manyViolations = (amount) =>
  Object.fromEntries(
    Array.from({ length: amount }, (_, n) => [`src/domain/m${n}.ts`, imports('../web/page')]),
  );
export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

export class TestProject {
  root = fs.realpathSync(fs.mkdtempSync(path.join(SCRATCH, 'archfreeze-test-')));

  path(file) {
    return path.join(this.root, file);
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      const isText = typeof content === 'string' || Buffer.isBuffer(content);
      fs.writeFileSync(this.path(file), isText ? content : JSON.stringify(content));
    }
    return this;
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  has(file) {
    return fs.existsSync(this.path(file));
  }

  remove(file) {
    fs.rmSync(this.path(file), { recursive: true, force: true });
    return this;
  }

  move(from, to) {
    fs.mkdirSync(path.dirname(this.path(to)), { recursive: true });
    fs.renameSync(this.path(from), this.path(to));
    return this;
  }

  link(file, target) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.symlinkSync(target, this.path(file));
    return this;
  }

  git(...args) {
    // After each commit, git would start a second process to see whether the repository needs packing.
    const settings = ['user.name=test', 'user.email=test@example.com', 'maintenance.auto=false'];
    return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
      cwd: this.root,
      env: ENV,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  }

  commit() {
    if (!this.has('.git')) this.git('init', '--initial-branch=main', '--template=');
    this.git('add', '-A');
    this.git('commit', '--allow-empty', '-m', 'step');
    return this;
  }

  run(args = [], { env = {}, cwd = '' } = {}) {
    const result = spawnSync(process.execPath, [BIN, ...args], {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: 100_000,
    });
    if (!env.ARCHFREEZE_DEBUG) expect(result.stderr).not.toMatch(/^\s+at .*:\d+:\d+|bug in archfreeze/m);
    return result;
  }

  json(args = [], options = {}) {
    const { stdout, stderr, status } = this.run([...args, '--format', 'json'], options);
    expect(stderr).toBe('');
    return { ...JSON.parse(stdout), status };
  }

  /** The entries of the new violations. */
  fresh(args = []) {
    return this.json(args).new.map(({ entry }) => entry);
  }

  /** What it says when it cannot check. */
  refusal(args = [], options = {}) {
    const { status, stderr } = this.run(args, options);
    expect(status, stderr).toBe(2);
    return stderr;
  }

  start(args = []) {
    const child = spawn(process.execPath, [BIN, ...args], { cwd: this.root, env: ENV });
    const running = { output: '', exited: new Promise((resolve) => child.on('close', resolve)) };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (running.output += data));
    onTestFinished(() => void child.kill());
    return running;
  }
}

export function project(files = {}) {
  const made = new TestProject();
  onTestFinished(() => void made.remove(''));
  return made.write(files);
}
