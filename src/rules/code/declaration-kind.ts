import { type Declaration, type DeclarationKind, isOfKind } from '../../core/code.js';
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
  return {
    description,
    needsCode: true,
    includes,
    find: ({ context, code }) =>
      context.files.flatMap((file) =>
        code!.declarationsIn(file).filter((one) => code!.attempt(one, () => isSubject(one))),
      ),
    label: ({ kind, qualifiedName }) => `${kind[0]!.toUpperCase()}${kind.slice(1)} ${qualifiedName}`,
    key: keyOf,
  };
}
