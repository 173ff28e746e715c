// Compares two versions of a config that is code, without running either.
import { isRecord } from '../../core/collections.js';
import { isSourceFile } from '../../core/paths.js';
import { splitLines } from '../../core/words.js';
import { weigh } from '../../graph/scan/bulk.js';
import { parseWithOxc } from '../../graph/scan/oxc-scanner.js';
import { dialectOfFile } from '../../graph/scan/scan.js';

type Node = Record<string, unknown>;

const LAYOUT = ['start', 'end', 'raw'];

function childrenOf(node: unknown, key: string): Node[] {
  return isRecord(node) ? [node[key]].flat().filter(isRecord) : [];
}

function keyOf(property: Node): string | undefined {
  const [key] = property.computed ? [] : childrenOf(property, 'key');
  return key && String(key.name ?? key.value);
}

/** Naming one more word of archfreeze changes nothing until it is used. */
function importsOnlyWords(statement: Node): boolean {
  const isPlain = (specifier: Node): boolean =>
    childrenOf(specifier, 'imported')[0]?.name === childrenOf(specifier, 'local')[0]?.name;
  const isOurs =
    statement.type === 'ImportDeclaration' && childrenOf(statement, 'source')[0]?.value === 'archfreeze';
  return isOurs && childrenOf(statement, 'specifiers').every(isPlain);
}

function statementsOf(file: string, text: string): Node[] | undefined {
  const parsed =
    isSourceFile(file) && weigh(text) === 'light' ? parseWithOxc(text, dialectOfFile(file)) : undefined;
  return parsed && childrenOf(parsed.program, 'body').filter((statement) => !importsOnlyWords(statement));
}

function meaningOf(node: unknown): string {
  return JSON.stringify(node, (key, value: unknown) => {
    return LAYOUT.includes(key) ? undefined : typeof value === 'bigint' ? `${value}n` : value;
  });
}

/** The object after `export default`, also in `defineConfig(…)` or before `satisfies`. */
function settingsIn(statements: readonly Node[]): Node | undefined {
  const [exported] = childrenOf(
    statements.find(({ type }) => type === 'ExportDefaultDeclaration'),
    'declaration',
  );
  const [callee] = childrenOf(exported, 'callee');
  const isDefined = [callee, ...childrenOf(callee, 'property')].some((node) => node?.name === 'defineConfig');
  const candidates = [exported, ...childrenOf(exported, isDefined ? 'arguments' : 'expression')];
  return candidates.find((node) => node?.type === 'ObjectExpression');
}

/** Takes the rules out of a config, and gives the meaning of each by id. None where they are not plainly listed. */
function takeRules(statements: readonly Node[]): Map<string, string> {
  const settings = settingsIn(statements);
  const properties = childrenOf(settings, 'properties');
  const property = properties.find((one) => keyOf(one) === 'rules');
  const [list] = childrenOf(property, 'value');
  const rules = childrenOf(list, 'properties');
  const arePlain = [...properties, ...rules].every((one) => keyOf(one) !== undefined);
  if (!settings || list?.type !== 'ObjectExpression' || !arePlain) return new Map();
  settings.properties = properties.filter((one) => one !== property);
  return new Map(rules.map((rule) => [keyOf(rule)!, meaningOf([rule.kind, rule.value])]));
}

/**
 * The ids of the rules that were added, if nothing else has changed but comments and layout.
 * Undefined if more has.
 */
export function rulesAdded(file: string, before: string, after: string): string[] | undefined {
  if (splitLines(before).join('\n') === splitLines(after).join('\n')) return [];
  const [old, current] = [statementsOf(file, before), statementsOf(file, after)];
  if (!old || !current) return undefined;
  const [oldRules, rules] = [takeRules(old), takeRules(current)];
  const keepsRules = [...oldRules].every(([id, meaning]) => rules.get(id) === meaning);
  return keepsRules && meaningOf(old) === meaningOf(current)
    ? [...rules.keys()].filter((id) => !oldRules.has(id))
    : undefined;
}
