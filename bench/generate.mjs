// A project like a web application: services and components of about 4 KB, with eight imports each.
import { scratchFolder, write } from './scratch.mjs';

export const MODULES =
  'shared accounts catalog pricing stock cart orders billing shipping search reports admin'.split(' ');
const FILES_IN_FOLDER = 8;

function seededRandom() {
  let state = 1;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

const isComponent = (number) => number % 3 === 0;
const stemOf = (number) => `part${Math.floor(number / FILES_IN_FOLDER)}/item${number}`;
const mayUse = (module) =>
  [...new Set([0, module - 1, module - 2])].filter((other) => other >= 0 && other !== module);

function method(number) {
  return `
  /**
   * Totals the lines of one kind. Callers require a stable order, which comes from the "id" column.
   * @param kind What to look for.
   */
  async total${number}(kind: string, lines: readonly Line[]): Promise<string> {
    const matching = lines.filter((line) => /^[a-z]+\\/\\d+$/.test(line.id) && line.kind === kind);
    if (matching.length < ${number}) throw new RangeError(\`Only \${matching.length} lines of "\${kind}"\`);
    // Prices are in cents.
    const sum = matching.reduce((total, line) => total + line.price * line.count, 0) / 100;
    return \`\${this.label}: \${sum.toFixed(2)}\`;
  }
`;
}

function view(number) {
  return `
export function View${number}({ lines, title }: { lines: Line[]; title: string }) {
  const [open, setOpen] = useState(false);
  return (
    <section className="panel" onClick={() => setOpen(!open)}>
      <h2>{title}: what's left to import</h2>
      {open && lines.length > 0 ? (
        <ul>
          {lines.map((line) => (
            <li key={line.id} title={\`\${line.kind} / \${line.count}\`}>{line.price / 100} €</li>
          ))}
        </ul>
      ) : null}
    </section>
  );
}
`;
}

function source(number, specifiers) {
  const imports = specifiers.map(
    (specifier, at) => `import ${at % 4 === 3 ? 'type ' : ''}{ Service as Used${at} } from '${specifier}';`,
  );
  const body = Array.from({ length: 2 + (number % 5) }, (_, at) => at);
  return [
    '// Copyright the authors. See the licence in the root of the repository.',
    isComponent(number) ? "import { useState } from 'react';" : "import path from 'node:path';",
    ...imports,
    '\ninterface Line {\n  id: string;\n  kind: string;\n  price: number;\n  count: number;\n}\n',
    `export class Service {\n  constructor(private readonly label: string, readonly next: Used0) {}`,
    ...(isComponent(number) ? [method(1), '}', ...body.map(view)] : [...body.map(method), '}']),
    number % 40 === 0 ? `export const later = async () => await import('${specifiers[0]}');\n` : '',
  ].join('\n');
}

function diagram() {
  const boxes = MODULES.map((name) => `[${name}] <<src/${name}/**>>`);
  const arrows = MODULES.flatMap((name, module) =>
    mayUse(module).map((other) => `${name} --> ${MODULES[other]}`),
  );
  return ['@startuml', ...boxes, ...arrows, '@enduml', ''].join('\n');
}

/** `violations` is how many imports go against the project's diagram. */
export function generateProject({ files, violations }) {
  const root = scratchFolder();
  const random = seededRandom();
  const perModule = Math.ceil(files / MODULES.length);
  const sizeOf = (module) => Math.min(perModule, files - module * perModule);
  const from = (module, number = random(sizeOf(module))) => `@/${MODULES[module]}/${stemOf(number)}`;
  for (let index = 0; index < files; index++) {
    const [module, number] = [Math.floor(index / perModule), index % perModule];
    const allowed = [module, ...mayUse(module)];
    const forbidden = MODULES.map((_, other) => other).filter((other) => !allowed.includes(other));
    const debt = Math.floor(((index + 1) * violations) / files) - Math.floor((index * violations) / files);
    const specifiers = [
      `./item${number - (number % FILES_IN_FOLDER)}`,
      `../${stemOf(random(number + 1))}`,
      ...Array.from({ length: 5 - debt }, () => from(allowed[random(allowed.length)])),
      ...Array.from({ length: debt }, (_, at) => from(forbidden[(index + at) % forbidden.length])),
    ];
    write(
      root,
      `src/${MODULES[module]}/${stemOf(number)}.${isComponent(number) ? 'tsx' : 'ts'}`,
      source(number, specifiers),
    );
  }
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    jsx: 'preserve',
    baseUrl: '.',
    paths: { '@/*': ['./src/*'] },
  };
  write(root, 'tsconfig.json', { compilerOptions, include: ['src'] });
  write(root, 'package.json', { name: 'generated', dependencies: { react: '*' } });
  write(root, '.gitignore', 'node_modules\ndist\n*.log\n');
  write(root, 'diagrams/architecture.puml', diagram());
  return root;
}
