// What may follow that(), and() and or(), for each kind of declaration.
import type { Declaration } from '../../core/code.js';
import { NAMING_PREDICATES } from '../language/naming.js';
import { not, type Predicate } from '../language/predicate.js';
import { Continued } from '../language/words.js';
import * as trait from './traits.js';

type Is = Predicate<Declaration>;

const MARK_PREDICATES = {
  /** It has this decorator, under whatever name it was imported, or this JSDoc tag. */
  areAnnotatedWith: (name: string): Is => trait.isAnnotated(name),
  /** It has neither this decorator nor this JSDoc tag. */
  areNotAnnotatedWith: (name: string): Is => not(trait.isAnnotated(name)),
  /** Its file exports it; for a member, its owner. */
  areExported: (): Is => trait.isFlagged('exported'),
  /** Its file does not export it. */
  areNotExported: (): Is => not(trait.isFlagged('exported')),
};

export const DECLARATION_PREDICATES: typeof NAMING_PREDICATES & typeof MARK_PREDICATES = {
  ...NAMING_PREDICATES,
  ...MARK_PREDICATES,
};

const SUPERTYPE_PREDICATES = {
  /** It extends the type of this name, directly or not. */
  extend: (name: string): Is => trait.extendsType(name),
  /** It does not extend the type of this name. */
  doNotExtend: (name: string): Is => not(trait.extendsType(name)),
  /** It is, extends or implements the type of this name. */
  areAssignableTo: (name: string): Is => trait.isAssignableTo(name),
  /** It neither is, extends nor implements the type of this name. */
  areNotAssignableTo: (name: string): Is => not(trait.isAssignableTo(name)),
};

export const TYPE_PREDICATES: typeof DECLARATION_PREDICATES & typeof SUPERTYPE_PREDICATES = {
  ...DECLARATION_PREDICATES,
  ...SUPERTYPE_PREDICATES,
};

const ABSTRACT_PREDICATES = {
  /** It is declared `abstract`. */
  areAbstract: (): Is => trait.isFlagged('abstract'),
  /** It is not declared `abstract`. */
  areNotAbstract: (): Is => not(trait.isFlagged('abstract')),
};

const IMPLEMENTS_PREDICATES = {
  /** It or a superclass implements the interface of this name, or one that extends it. */
  implement: (name: string): Is => trait.implementsType(name),
  /** The opposite of `implement`. */
  doNotImplement: (name: string): Is => not(trait.implementsType(name)),
};

export const CLASS_PREDICATES: typeof TYPE_PREDICATES &
  typeof ABSTRACT_PREDICATES &
  typeof IMPLEMENTS_PREDICATES = { ...TYPE_PREDICATES, ...ABSTRACT_PREDICATES, ...IMPLEMENTS_PREDICATES };

const MEMBERSHIP_PREDICATES = {
  /** It belongs to the class, interface or object of this name. */
  areDeclaredIn: (name: string): Is => trait.isDeclaredIn(name),
  /** It belongs to something of another name. */
  areNotDeclaredIn: (name: string): Is => not(trait.isDeclaredIn(name)),
  /** A predicate on its class follows. */
  areDeclaredInClassesThat: (): Continued<typeof CLASS_PREDICATES, Is> =>
    new Continued(CLASS_PREDICATES, (predicate) => trait.isDeclaredInClassThat(predicate)),
  /** It is neither protected nor private. */
  arePublic: (): Is => trait.isVisible('public'),
  /** It is protected or private. */
  areNotPublic: (): Is => not(trait.isVisible('public')),
  /** It is declared `protected`. */
  areProtected: (): Is => trait.isVisible('protected'),
  /** It is not declared `protected`. */
  areNotProtected: (): Is => not(trait.isVisible('protected')),
  /** It is declared `private`, or has a `#name`. */
  arePrivate: (): Is => trait.isVisible('private'),
  /** It is public or protected. */
  areNotPrivate: (): Is => not(trait.isVisible('private')),
  /** It is declared `static`. */
  areStatic: (): Is => trait.isFlagged('static'),
  /** It belongs to instances. */
  areNotStatic: (): Is => not(trait.isFlagged('static')),
};

export const MEMBER_PREDICATES: typeof DECLARATION_PREDICATES &
  typeof ABSTRACT_PREDICATES &
  typeof MEMBERSHIP_PREDICATES = {
  ...DECLARATION_PREDICATES,
  ...ABSTRACT_PREDICATES,
  ...MEMBERSHIP_PREDICATES,
};

const VALUE_PREDICATES = {
  /** It is `readonly`, `const`, or a getter without a setter. */
  areReadonly: (): Is => trait.isFlagged('readonly'),
  /** It can be assigned to. */
  areNotReadonly: (): Is => not(trait.isFlagged('readonly')),
  /** Its type, as written or as inferred, is this one. */
  haveType: (type: string | RegExp): Is => trait.hasType('type', type),
};

const PARAMETER_PREDICATES = {
  /** It has exactly these parameter types, in this order. */
  haveParameterTypes: (...types: (string | RegExp)[]): Is => trait.hasParameterTypes(types),
};

const RESULT_PREDICATES = {
  /** It is declared `async`. */
  areAsync: (): Is => trait.isFlagged('async'),
  /** It is not declared `async`. */
  areNotAsync: (): Is => not(trait.isFlagged('async')),
  /** Its return type, as written or as inferred, is this one. `Promise` stands for any `Promise<…>`. */
  haveReturnType: (type: string | RegExp): Is => trait.hasType('return type', type),
};

const CALLABLE_PREDICATES: typeof PARAMETER_PREDICATES & typeof RESULT_PREDICATES = {
  ...PARAMETER_PREDICATES,
  ...RESULT_PREDICATES,
};

export const FUNCTION_PREDICATES: typeof DECLARATION_PREDICATES & typeof CALLABLE_PREDICATES = {
  ...DECLARATION_PREDICATES,
  ...CALLABLE_PREDICATES,
};
export const METHOD_PREDICATES: typeof MEMBER_PREDICATES & typeof CALLABLE_PREDICATES = {
  ...MEMBER_PREDICATES,
  ...CALLABLE_PREDICATES,
};
export const FIELD_PREDICATES: typeof MEMBER_PREDICATES & typeof VALUE_PREDICATES = {
  ...MEMBER_PREDICATES,
  ...VALUE_PREDICATES,
};
export const CONSTRUCTOR_PREDICATES: typeof MEMBER_PREDICATES & typeof PARAMETER_PREDICATES = {
  ...MEMBER_PREDICATES,
  ...PARAMETER_PREDICATES,
};
export const VARIABLE_PREDICATES: typeof DECLARATION_PREDICATES & typeof VALUE_PREDICATES = {
  ...DECLARATION_PREDICATES,
  ...VALUE_PREDICATES,
};
