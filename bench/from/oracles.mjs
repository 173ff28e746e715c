// Asks the real dependency-cruiser or the real ESLint about planted imports. Each gives a function
// from a planted import to "error", "warn" or undefined. The rules of dependency-cruiser that were left out do not
// count. ESLint does not say which zone an import breaks, so there all count.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const NX_CONSTRAINTS = /Constraint|Tags|ExternalImports/;

function output(program, args, cwd, env = {}) {
  const run = spawnSync(process.execPath, [program, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    env: { ...process.env, ...env },
  });
  try {
    return JSON.parse(run.stdout.slice(run.stdout.search(/^[[{]/m)));
  } catch {
    throw new Error(`${program} gave no JSON:\n${run.stderr || run.stdout.slice(0, 2000)}`);
  }
}

function worstOf(severities) {
  if (severities.length === 0) return undefined;
  return severities.includes('error') ? 'error' : 'warn';
}

export function askCruiser({ root, tools, config, leftOut, plants }) {
  const folders = [...new Set(plants.map(({ file }) => file.split('/')[0]))];
  const program = path.join(tools, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const { modules, summary } = output(
    program,
    [...folders, '--config', config, '--output-type', 'json', '--no-cache'],
    root,
  );
  const skipped = new Set(
    leftOut
      .filter(({ reason }) => !reason.startsWith('No import can'))
      .map(({ rule }) => (rule === 'allowed' ? 'not-in-allowed' : rule)),
  );
  // So many planted imports close cycles everywhere, and the rule on unresolved ones is a setting here.
  for (const { name, to } of summary.ruleSetUsed.forbidden ?? [])
    if (to?.circular || to?.couldNotResolve) skipped.add(name);
  const byFile = new Map(modules.map(({ source, dependencies }) => [source, dependencies]));
  const chains = summary.violations.filter(({ type }) => type === 'reachability');
  return ({ file, specifier }) => {
    const found = byFile
      .get(file)
      ?.find(({ module }) => module === specifier || `node:${module}` === specifier);
    const ofChains = chains.filter(
      ({ from, to, via }) => from === file && [to, via[0].name].includes(found?.resolved),
    );
    const rules = [...(found?.rules ?? []), ...ofChains.map(({ rule }) => rule)];
    return worstOf(
      rules
        .filter(({ name, severity }) => !skipped.has(name) && severity !== 'ignore')
        .map(({ severity }) => severity),
    );
  };
}

export function askEslint({ root, tools, config, plants, isNx }) {
  const env = {
    ESLINT_USE_FLAT_CONFIG: String(!config.includes('eslintrc')),
    NX_DAEMON: 'false',
    NX_NO_CLOUD: 'true',
  };
  // Nx's rule says nothing until the graph of projects is in its cache.
  if (isNx) output(path.join(tools, 'node_modules/nx/bin/nx.js'), ['show', 'projects', '--json'], root, env);
  const files = [...new Set(plants.map(({ file }) => file))];
  const only = config.includes('eslintrc') ? ['--no-eslintrc'] : ['--no-warn-ignored'];
  const args = [...files, '--config', config, ...only, '--no-inline-config', '--format', 'json'];
  const results = output(path.join(tools, 'node_modules/eslint/bin/eslint.js'), args, root, env);
  const byFile = new Map(results.map(({ filePath, messages }) => [path.relative(root, filePath), messages]));
  return ({ file, line }) => {
    if (byFile.get(file)?.some(({ fatal }) => fatal)) return 'unknown';
    const messages = (byFile.get(file) ?? []).filter((message) => message.line === line);
    const ofNx = messages.filter(({ ruleId }) => ruleId?.endsWith('/enforce-module-boundaries'));
    // Nx stops at the first fault, so behind a cycle or an import of an application its verdict is unknown.
    if (ofNx.some(({ messageId }) => !NX_CONSTRAINTS.test(messageId))) return 'unknown';
    const ofZones = messages.filter(({ ruleId }) => ruleId?.endsWith('/no-restricted-paths'));
    return worstOf([...ofNx, ...ofZones].map(({ severity }) => (severity === 2 ? 'error' : 'warn')));
  };
}
