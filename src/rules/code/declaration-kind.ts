// Finds the subjects of a rule on declarations, such as all classes or all methods.
import { type Declaration, type DeclarationKind, isOfKind } from '../../core/code.js';
import type { Scope } from '../language/predicate.js';
import type { SubjectKind } from '../language/sentence.js';
import { keyOf } from './use-findings.js';

/** @internal */
export function declarationKind(
  description: string,
  kinds: readonly DeclarationKind[],
): SubjectKind<Declaration> {
  const includes = (one: Declaration): boolean => isOfKind(one, kinds);
  // The properties of interfaces are members, but would fail every rule that is meant for fields.
  const isSubject = (declaration: Declaration): boolean =>
    includes(declaration) && !(description === 'fields' && declaration.owner?.kind !== 'class');
  const findIn = (file: string, { code }: Scope): Declaration[] =>
    code!.declarationsIn(file).filter((one) => code!.attempt(one, () => isSubject(one)));
  return {
    description,
    needsCode: true,
    includes,
    findIn,
    find: (scope) => scope.context.files.flatMap((file) => findIn(file, scope)),
    label: ({ kind, qualifiedName }) => `${kind[0]!.toUpperCase()}${kind.slice(1)} ${qualifiedName}`,
    key: keyOf,
  };
}
