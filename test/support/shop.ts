// A small project on a branch, for tests of the gate.
import { createRequire } from 'node:module';
import { DIAGRAM, imports, lines, project, store, STORE, uml } from './project.js';

export const CONFIG = 'archfreeze.config.json';
export const CODE_CONFIG = 'archfreeze.config.mjs';
export const [WEB, DOMAIN, INFRA] = ['Web', 'Domain', 'Infra'].map(
  (name) => `[${name}] <<src/${name.toLowerCase()}/**>>`,
);
export const ARROWS = ['Web --> Domain', 'Infra --> Domain'];
export const drawing = (...more) => uml(WEB, DOMAIN, INFRA, ...ARROWS, ...more);
export const LOOSER = drawing('Domain --> Infra');
export const body = (name) =>
  lines(...Array.from({ length: 12 }, (_, n) => `export const ${name}${n} = ${n};`));

export const CODE = {
  'src/web/page.ts': imports('../domain/order') + body('page'),
  'src/domain/order.ts': body('order'),
  'src/domain/price.ts': body('price'),
  'src/infra/db.ts': imports('pg') + body('db'),
};
export const SHOP = { ...CODE, [DIAGRAM]: drawing(), [STORE]: store() };

/** The import that the diagram forbids. */
export const FORBIDDEN = 'src/domain/order.ts -> src/infra/db.ts';
export const importing = (specifier) => ({ 'src/domain/order.ts': imports(specifier) + body('order') });
export const VIOLATION = importing('../infra/db');

export const paths = (map) => ({ compilerOptions: { paths: map } });
export const ALIASED = { ...SHOP, 'tsconfig.json': paths({ 'store/*': ['./src/infra/*'] }) };

export const codeConfig = (settings) =>
  lines('import * as a from "archfreeze";', `export default a.defineConfig({ ${settings} });`);

/** `start` is the files of main, or a function that makes them. */
export function branchOf(start) {
  const app = typeof start === 'function' ? project() : project(start);
  if (typeof start === 'function') start(app);
  app.commit().git('switch', '-c', 'topic');
  return app;
}

export function apply(app, change) {
  if (typeof change === 'function') change(app);
  else app.write(change);
  return app;
}

export function moveProject(app, from, to) {
  for (const name of ['src', 'diagrams', 'frozen']) app.move(`${from}/${name}`, `${to}/${name}`);
  return app;
}

/**
 * What `--since main --format json` prints. For the long tables of cases, this is much quicker than the command.
 * It takes the built library, because that is what a config gets when it imports "archfreeze".
 */
export function checkSinceMain(app) {
  const { check } = createRequire(import.meta.url)('../../dist/index.cjs');
  return check({ root: app.root, since: 'main', cache: false, allowStoreUpdate: true });
}
