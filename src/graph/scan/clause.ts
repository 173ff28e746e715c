// Reads the names in an import or export statement, such as `{ a, type B }`, for the fast scanner.
import { namedImport, type Reference } from './reference.js';

const NAME = String.raw`[\w$]+`;
const LIST = String.raw`\{[\w$\s,]*\}`;
const NAMESPACE = String.raw`\*(?:\s*as\s+${NAME})?`;
const CLAUSE = new RegExp(
  String.raw`^(type\b\s*(?=[\w$*{]))?(?:(${NAME})\s*(?:,\s*|$))?(?:(${NAMESPACE})|(${LIST}))?$`,
);
const BINDING = /^(type\s+)?([\w$]+)(?:\s+as\s+[\w$]+)?$/;

/** Reads what stands between `import` or `export` and `from`. Undefined if it is not plain. */
export function readClause(clause: string, specifier: string, offset: number): Reference | undefined {
  const parts = CLAUSE.exec(clause.trim());
  if (!parts) return undefined;
  const [, typeKeyword, defaultName, namespace, list] = parts;
  const bindings: { name: string; isType: boolean }[] = [];
  if (defaultName) bindings.push({ name: 'default', isType: false });
  if (namespace) bindings.push({ name: '*', isType: false });
  for (const item of list?.slice(1, -1).split(',') ?? []) {
    const binding = BINDING.exec(item.trim());
    if (binding) bindings.push({ name: binding[2]!, isType: binding[1] !== undefined });
    else if (item.trim() !== '') return undefined;
  }
  return namedImport(specifier, offset, typeKeyword !== undefined, bindings);
}
