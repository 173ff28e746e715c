// The tests on a declaration, such as whether it is async. The predicate `areAsync` and the condition `beAsync` are
// both made from one of these.
import type { Declaration, TypeNames } from '../../core/code.js';
import { requireText } from '../language/naming.js';
import { holds, type Predicate, type ScopedPredicate } from '../language/predicate.js';

type Trait = ScopedPredicate<Declaration>;

export function isFlagged(flag: 'exported' | 'static' | 'readonly' | 'abstract' | 'async'): Trait {
  return { description: `are ${flag}`, test: (declaration) => declaration[flag] };
}

export function isVisible(visibility: Declaration['visibility']): Trait {
  return {
    description: `are ${visibility}`,
    test: (declaration) => declaration.visibility === visibility,
    explain: (declaration) => `It is ${declaration.visibility}`,
  };
}

export function isAnnotated(written: string): Trait {
  const name = requireText(written).replace(/^@/, '');
  return {
    description: `are annotated with @${name}`,
    test: ({ annotations }) => annotations.some((annotation) => annotation.name === name),
  };
}

export function isCalled(declaration: Declaration, name: string): boolean {
  return declaration.name === name || declaration.qualifiedName === name;
}

function hasSupertype(
  description: string,
  name: string,
  supertypesOf: (declaration: Declaration) => readonly Declaration[],
): Trait {
  return {
    description: `${description} ${requireText(name)}`,
    test(declaration, scope) {
      if (supertypesOf(declaration).some((supertype) => isCalled(supertype, name))) return true;
      const unknown = scope?.code?.unknownSupertypeOf(declaration);
      const { file, line, qualifiedName } = declaration;
      if (unknown !== undefined)
        scope?.code?.markUndecided(
          { file, line, message: `What ${qualifiedName} inherits through ${unknown} is unknown.` },
          name,
        );
      return false;
    },
  };
}

export const extendsType = (name: string): Trait =>
  hasSupertype('extend', name, (declaration) => declaration.extends);
export const implementsType = (name: string): Trait =>
  hasSupertype('implement', name, (declaration) => declaration.implements);
export const isAssignableTo = (name: string): Trait =>
  hasSupertype('are assignable to', name, (declaration) => [
    declaration,
    ...declaration.extends,
    ...declaration.implements,
  ]);

export function isDeclaredIn(name: string): Trait {
  return {
    description: `are declared in ${requireText(name)}`,
    test: ({ owner }) => owner !== undefined && isCalled(owner, name),
  };
}

export function isDeclaredInClassThat(predicate: Predicate<Declaration>): Trait {
  return {
    description: `are declared in classes that ${predicate.description}`,
    test: ({ owner }, scope) => owner?.kind === 'class' && holds(predicate, owner, scope),
  };
}

export type TypeMatcher = string | RegExp;

function isType(actual: TypeNames, wanted: TypeMatcher): boolean {
  if (typeof wanted !== 'string') return actual.some((name) => name.search(wanted) >= 0);
  const compact = (text: string): string => text.replace(/\s+/g, '').replaceAll("'", '"');
  // Without type arguments, a name stands for all its instances: Promise for Promise<User>.
  return actual
    .map(compact)
    .some((name) => name === compact(wanted) || (name.startsWith(`${wanted}<`) && name.endsWith('>')));
}

export function hasType(what: 'type' | 'return type', wanted: TypeMatcher): Trait {
  const typeOf = (one: Declaration): TypeNames => ((what === 'type' && one.wrapper) || one).type;
  return {
    description: `have the ${what} ${String(wanted)}`,
    test(declaration, scope) {
      const [{ file, line, qualifiedName }, type] = [declaration, typeOf(declaration)];
      if (isType(type, wanted)) return true;
      const isInferredAny = type.length === 1 && /^(?:any|Promise<any>)$/.test(type[0]!);
      if (isInferredAny)
        scope?.code?.markUndecided({ file, line, message: `The ${what} of ${qualifiedName} is unknown.` });
      return false;
    },
    explain: (declaration) => `Its ${what} is ${typeOf(declaration)[0]}`,
  };
}

export function hasParameterTypes(wanted: readonly TypeMatcher[]): Trait {
  return {
    description: `have the parameter types (${wanted.map(String).join(', ')})`,
    test: ({ parameters }) =>
      parameters.length === wanted.length && parameters.every(({ type }, at) => isType(type, wanted[at]!)),
    explain: ({ parameters }) => `It has (${parameters.map(({ type }) => type[0]).join(', ')})`,
  };
}

export function hasOnly(
  kind: 'field' | 'constructor',
  description: string,
  test: (member: Declaration) => boolean,
): Trait {
  const offenders = ({ members }: Declaration): Declaration[] =>
    members.filter((member) => member.kind === kind && !test(member));
  return {
    description: `have only ${description} ${kind}s`,
    test: (declaration) => offenders(declaration).length === 0,
    explain: (declaration) =>
      `Not ${description}: ${offenders(declaration)
        .map(({ name }) => name)
        .join(', ')}`,
  };
}
