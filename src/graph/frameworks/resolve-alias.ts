// Vite and webpack share the setting `resolve.alias`, which may stand anywhere in a config.
import type { Located } from '../config/config-script.js';
import { Fields, type Value } from '../config/value.js';
import { dottedName, keyOf } from '../scan/tree.js';
import { type AliasStyle, readAliases } from './aliases.js';
import type { Alias } from './framework.js';
import type { ToolContext } from './tool-context.js';

/** What one node gives to `resolve.alias`: as a setting, by assignment, or through webpack-chain. */
function givenToAlias({ node, evaluate }: Located): Value {
  if (node.type === 'Property' && keyOf(node) === 'resolve') return aliasIn(evaluate(node.value));
  if (node.type === 'AssignmentExpression') {
    const { left, right } = node;
    if (dottedName(left).endsWith('.resolve')) return aliasIn(evaluate(right));
    if (dottedName(left).endsWith('resolve.alias')) return evaluate(right);
    if (left.type !== 'MemberExpression' || !dottedName(left.object).endsWith('resolve.alias'))
      return undefined;
    return entry(left.computed ? evaluate(left.property) : left.property.name, evaluate(right));
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const [first, second] = node.arguments;
  if (first && second && dottedName(node.callee) === 'Object.assign')
    return dottedName(first).endsWith('resolve.alias') ? evaluate(second) : undefined;
  let owner = node.callee.object;
  while (owner.type === 'CallExpression' && owner.callee.type === 'MemberExpression')
    owner = owner.callee.object;
  if (!first || !dottedName(owner).endsWith('resolve.alias')) return undefined;
  const method = dottedName(node.callee.property);
  return method === 'set' && second
    ? entry(evaluate(first), evaluate(second))
    : /^(?:push|unshift|merge)$/.test(method)
      ? evaluate(first)
      : undefined;
}

function aliasIn(settings: Value): Value {
  return settings instanceof Fields ? settings.get('alias') : undefined;
}

function entry(key: Value, target: Value): Value {
  return typeof key === 'string' ? new Fields([[key, target]]) : key;
}

/** One list for each place in a tool's configs that sets `resolve.alias`, since each may be a build of its own. */
export function resolveAliasesIn(context: ToolContext, style?: AliasStyle): Alias[][] {
  const nodes = context.scriptsAbout(/\balias\b/).flatMap((script) => script.nodes());
  return nodes
    .map((node) => readAliases(context, givenToAlias(node), style))
    .filter(({ length }) => length > 0);
}

/** The values of a setting such as `test.alias`, wherever in a tool's configs it stands. */
export function settingsUnder(context: ToolContext, owner: RegExp, name: string): Value[] {
  const nodes = context.scriptsAbout(new RegExp(`\\b${name}\\b`)).flatMap((script) => script.nodes());
  return nodes.flatMap(({ node, evaluate }) => {
    const settings =
      node.type === 'Property' && owner.test(keyOf(node) ?? '') ? evaluate(node.value) : undefined;
    return settings instanceof Fields && settings.has(name) ? [settings.get(name)] : [];
  });
}

export function aliasesUnder(context: ToolContext, owner: RegExp, name: string, style?: AliasStyle): Alias[] {
  return settingsUnder(context, owner, name).flatMap((aliases) => readAliases(context, aliases, style));
}
