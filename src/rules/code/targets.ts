// Turns the argument of `call` or `onlyBeCalledBy`, such as "Crud.save", into a test for declarations.
import { type Declaration, type DeclarationKind, isOfKind } from '../../core/code.js';
import { ArchfreezeError } from '../../core/error.js';
import type { Phrase } from '../../core/phrase.js';
import { Selection } from '../language/chain.js';
import { requireText } from '../language/naming.js';
import { holds, type Predicate, type Scope } from '../language/predicate.js';
import { isCalled } from './traits.js';

/** A declaration's name, such as `authorize` or `Crud.save`, or a selection, such as `methods().that().areStatic()`. */
export type Target = string | Selection<Declaration, unknown, unknown>;

/** @internal The other side of a use. */
export interface OtherSide {
  readonly description: string;
  /** Set for a selection. */
  readonly phrase?: Phrase;
  /** The last part of its name, if it is given by name. */
  readonly name?: string;
  /** What stands before that. */
  readonly objectName?: string;
  includes(declaration: Declaration, scope: Scope | undefined): boolean;
}

/** @internal */
export function otherSideOf(target: Target): OtherSide {
  if (target instanceof Selection) return target;
  if (typeof target !== 'string') {
    throw new ArchfreezeError(
      'This is not a target.',
      'Pass a name, or a selection such as methods().that().haveName("save").',
    );
  }
  // The global `console` has the type `Console`, and people write the former.
  const isGlobalAlias = ({ file, qualifiedName }: Declaration): boolean =>
    file === 'global' && qualifiedName.toLowerCase() === target.toLowerCase() && qualifiedName.includes('.');
  // `import { env } from 'node:process'` is `process.env`, and `globalThis.fetch` is no method of that name.
  const isByItsModule = ({ file, qualifiedName }: Declaration): boolean =>
    (file === 'global' || file.startsWith('node:')) &&
    `${file === 'global' ? 'globalThis' : file.slice('node:'.length)}.${qualifiedName}` === target;
  const isOfWindow = ({ file, name, owner }: Declaration): boolean =>
    file === 'global' &&
    `globalThis.${name}` === target &&
    /^(?:Window|globalThis$|global$)/.test(owner?.name ?? '');
  return {
    description: requireText(target),
    name: target.slice(target.lastIndexOf('.') + 1),
    objectName: target.includes('.') ? target.slice(0, target.lastIndexOf('.')) : undefined,
    includes: (one) => isCalled(one, target) || isGlobalAlias(one) || isByItsModule(one) || isOfWindow(one),
  };
}

/** @internal */
export function withOwner(declaration: Declaration): Declaration[] {
  return declaration.owner ? [declaration, declaration.owner] : [declaration];
}

/** @internal As in ArchUnit, what is used as a class may be an interface or an enum. */
export function kindThat(kind: Declaration['kind'], predicate: Predicate<Declaration>): OtherSide {
  const kinds: DeclarationKind[] = kind === 'class' ? [kind, 'interface', 'enum'] : [kind];
  return {
    description: `${kind === 'class' ? 'classes' : `${kind}s`} that ${predicate.description}`,
    includes: (declaration, scope) => isOfKind(declaration, kinds) && holds(predicate, declaration, scope),
  };
}
