// Compares two versions of a config that is code, without running either.
import { isSourceFile } from '../../core/paths.js';
import { splitLines } from '../../core/text.js';
import { parseIfLight } from '../../graph/scan/oxc-scanner.js';
import { dialectOfFile } from '../../graph/scan/scan.js';
import { childrenAt, dottedName, keyOf, type Node } from '../../graph/scan/tree.js';

const LAYOUT = ['start', 'end', 'raw'];

/** Naming one more word of archfreeze changes nothing until it is used. */
function importsOnlyWords(statement: Node): boolean {
  return (
    statement.type === 'ImportDeclaration' &&
    statement.source.value === 'archfreeze' &&
    statement.specifiers.every(
      (one) => one.type === 'ImportSpecifier' && dottedName(one.imported) === one.local.name,
    )
  );
}

function statementsOf(file: string, text: string): Node[] | undefined {
  const parsed = isSourceFile(file) ? parseIfLight(text, dialectOfFile(file)) : undefined;
  return parsed?.program.body.filter((statement) => !importsOnlyWords(statement));
}

function meaningOf(node: unknown): string {
  return JSON.stringify(node, (key, value: unknown) => {
    return LAYOUT.includes(key) ? undefined : typeof value === 'bigint' ? `${value}n` : value;
  });
}

/** The object after `export default`, also in `defineConfig(…)` or before `satisfies`. */
function settingsIn(statements: readonly Node[]): Extract<Node, { type: 'ObjectExpression' }> | undefined {
  const exported = statements.find((one) => one.type === 'ExportDefaultDeclaration')?.declaration;
  if (!exported) return undefined;
  const callees = childrenAt(exported, 'callee').flatMap((callee) => [
    callee,
    ...childrenAt(callee, 'property'),
  ]);
  const isDefined = callees.some((node) => dottedName(node) === 'defineConfig');
  const candidates = [exported, ...childrenAt(exported, isDefined ? 'arguments' : 'expression')];
  return candidates.find((node) => node.type === 'ObjectExpression');
}

/** Takes the rules out of a config, and gives the meaning of each by id. None where they are not plainly listed. */
function takeRules(statements: readonly Node[]): Map<string, string> {
  const settings = settingsIn(statements);
  const property = settings?.properties.find((one) => keyOf(one) === 'rules');
  if (!settings || property?.type !== 'Property' || property.value.type !== 'ObjectExpression')
    return new Map();
  const listed = property.value.properties;
  if ([...settings.properties, ...listed].some((one) => keyOf(one) === undefined)) return new Map();
  settings.properties = settings.properties.filter((one) => one !== property);
  const rules = listed.filter((one) => one.type === 'Property');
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
