// A generated project, and the refactorings that people apply to one. Domain may not use Infra, and does.
import path from 'node:path';
import { DIAGRAM, uml } from './project.js';

const WORDS =
  'order total price tax user cart item stock coupon invoice address refund parcel slot rate limit'.split(
    ' ',
  );

/** The same numbers for the same seed. `random(n)` is a whole number below n. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export class Codebase {
  /** Each function has a name, a file, and steps. A step is a line that calls one other function, or none. */
  functions = [];
  /** By folder, the files that its index.ts re-exports. */
  barrels = new Map();
  /** The files that import through a barrel where there is one. */
  viaBarrel = new Set();
  serial = 0;

  constructor(random) {
    this.random = random;
    for (let file = 0; file < 3; file++) {
      const name = this.newFile('infra');
      for (let n = 0; n < 3; n++) this.add(name, []);
    }
    const infra = this.inComponent('infra').map(({ name }) => name);
    for (let file = 0; file < 4; file++) {
      const name = this.newFile('domain');
      for (let n = 0; n < 3; n++)
        this.add(name, n === 0 || random(2) ? [this.pick(infra), this.pick(infra)] : []);
    }
  }

  pick(items) {
    return items[this.random(items.length)];
  }

  newFile(component) {
    return `src/${component}/${this.random(2) ? `${this.pick(WORDS)}/` : ''}${this.pick(WORDS)}${this.serial++}.ts`;
  }

  step(callee) {
    const [a, b] = [this.pick(WORDS), this.pick(WORDS)];
    const argument = `{ ${a}: input.${b}, page: ${this.random(900)} }`;
    return { callee, text: `input.${a}${this.serial++} = ${callee ?? 'String'}(${argument});` };
  }

  add(file, callees) {
    const steps = [undefined, ...callees, undefined].map((callee) => this.step(callee));
    const added = { name: `${this.pick(WORDS)}Of${this.serial++}`, file, steps };
    this.functions.push(added);
    return added;
  }

  inComponent(component) {
    return this.functions.filter(({ file }) => file.startsWith(`src/${component}/`));
  }

  filesOf(component) {
    return [...new Set(this.inComponent(component).map(({ file }) => file))];
  }

  /** Gives the new file, which gets at least one function and leaves at least one. */
  split(component = this.pick(['domain', 'infra'])) {
    const file = this.pick(this.filesOf(component));
    const [, ...movable] = this.functions.filter((one) => one.file === file);
    const to = this.newFile(component);
    for (const one of movable.filter((_, at) => at === 0 || this.random(2))) one.file = to;
    for (const files of this.barrels.values()) if (files.has(file)) files.add(to);
    return to;
  }

  merge() {
    const component = this.pick(['domain', 'infra']);
    const merged = [this.pick(this.filesOf(component)), this.pick(this.filesOf(component))];
    const to = this.random(2) ? merged[0] : this.newFile(component);
    for (const one of this.functions) if (merged.includes(one.file)) one.file = to;
  }

  extract() {
    const host = this.pick(this.inComponent('domain').filter(({ steps }) => steps.length > 1));
    const file = this.pick([host.file, this.newFile('domain'), this.pick(this.filesOf('domain'))]);
    const name = `extracted${this.serial++}`;
    const call = { callee: name, text: `${name}(input);` };
    const steps = host.steps.splice(this.random(host.steps.length), 1 + this.random(2), call);
    this.functions.push({ name, file, steps });
  }

  barrel() {
    const files = this.filesOf('infra').filter(() => this.random(2));
    if (files.length > 0) this.barrels.set(`src/infra/api${this.serial++}`, new Set(files));
    this.viaBarrel = new Set(this.filesOf('domain').filter(() => this.random(3) > 0));
  }

  refactor() {
    this[this.pick(['split', 'merge', 'extract', 'barrel'])]();
  }

  /** The text of each file. */
  render() {
    const files = {
      [DIAGRAM]: uml('[Domain] <<src/domain/**>>', '[Infra] <<src/infra/**>>', 'Infra --> Domain'),
    };
    const homes = new Map(this.functions.map(({ name, file }) => [name, file]));
    const specifier = (from, to) =>
      path.posix
        .relative(path.posix.dirname(from), to)
        .replace(/^(?!\.)/, './')
        .replace(/(?:\/index)?\.ts$/, '');
    const sourceOf = (from, name) => {
      const barrel =
        this.viaBarrel.has(from) && [...this.barrels].find(([, behind]) => behind.has(homes.get(name)));
      return barrel ? `${barrel[0]}/index.ts` : homes.get(name);
    };
    for (const file of new Set(homes.values())) {
      const own = this.functions.filter((one) => one.file === file);
      const callees = new Set(own.flatMap(({ steps }) => steps.flatMap(({ callee }) => callee ?? [])));
      const imports = [...callees]
        .filter((name) => homes.get(name) !== file)
        .map((name) => `import { ${name} } from '${specifier(file, sourceOf(file, name))}';\n`);
      const bodies = own.map(
        ({ name, steps }) =>
          `export function ${name}(input) {\n${steps.map(({ text }) => `  ${text}\n`).join('')}}\n`,
      );
      files[file] = [...imports, ...bodies].join('');
    }
    for (const [folder, behind] of this.barrels) {
      const index = `${folder}/index.ts`;
      const present = [...behind].filter((file) => file in files);
      files[index] = present.map((file) => `export * from '${specifier(index, file)}';\n`).join('');
    }
    return files;
  }
}
