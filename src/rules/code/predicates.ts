// The words that may follow that(), and() and or(), for each kind of declaration. Their comments are what users see
// in their editor.
import type { Declaration } from '../../core/code.js';
import { NAMING_PREDICATES } from '../language/naming.js';
import { not, type Predicate } from '../language/predicate.js';
import { Continued } from '../language/words.js';
import * as trait from './traits.js';

type Is = Predicate<Declaration>;

const MARK_PREDICATES = {
  /**
   * The subject has this decorator, under whatever name it was imported, or this JSDoc tag.
   * @example areAnnotatedWith('Controller')
   */
  areAnnotatedWith: (name: string): Is => trait.isAnnotated(name),
  /**
   * The subject has neither this decorator nor this JSDoc tag.
   * @example areNotAnnotatedWith('Controller')
   */
  areNotAnnotatedWith: (name: string): Is => not(trait.isAnnotated(name)),
  /** The subject is exported. A member counts as exported if its owner is. */
  areExported: (): Is => trait.isFlagged('exported'),
  /** The subject is not exported. */
  areNotExported: (): Is => not(trait.isFlagged('exported')),
};

export const DECLARATION_PREDICATES: typeof NAMING_PREDICATES & typeof MARK_PREDICATES = {
  ...NAMING_PREDICATES,
  ...MARK_PREDICATES,
};

const SUPERTYPE_PREDICATES = {
  /**
   * The subject extends the type of this name, directly or not.
   * @example extend('BaseEntity')
   */
  extend: (name: string): Is => trait.extendsType(name),
  /**
   * The subject does not extend the type of this name.
   * @example doNotExtend('BaseEntity')
   */
  doNotExtend: (name: string): Is => not(trait.extendsType(name)),
  /**
   * The subject is, extends or implements the type of this name.
   * @example areAssignableTo('Repository')
   */
  areAssignableTo: (name: string): Is => trait.isAssignableTo(name),
  /**
   * The subject neither is, extends nor implements the type of this name.
   * @example areNotAssignableTo('Repository')
   */
  areNotAssignableTo: (name: string): Is => not(trait.isAssignableTo(name)),
};

export const TYPE_PREDICATES: typeof DECLARATION_PREDICATES & typeof SUPERTYPE_PREDICATES = {
  ...DECLARATION_PREDICATES,
  ...SUPERTYPE_PREDICATES,
};

const ABSTRACT_PREDICATES = {
  /** The subject is declared `abstract`. */
  areAbstract: (): Is => trait.isFlagged('abstract'),
  /** The subject is not declared `abstract`. */
  areNotAbstract: (): Is => not(trait.isFlagged('abstract')),
};

const IMPLEMENTS_PREDICATES = {
  /**
   * The subject or a superclass implements the interface of this name, or one that extends it.
   * @example implement('Repository')
   */
  implement: (name: string): Is => trait.implementsType(name),
  /**
   * The opposite of `implement`.
   * @example doNotImplement('Repository')
   */
  doNotImplement: (name: string): Is => not(trait.implementsType(name)),
};

export const CLASS_PREDICATES: typeof TYPE_PREDICATES &
  typeof ABSTRACT_PREDICATES &
  typeof IMPLEMENTS_PREDICATES = { ...TYPE_PREDICATES, ...ABSTRACT_PREDICATES, ...IMPLEMENTS_PREDICATES };

const MEMBERSHIP_PREDICATES = {
  /**
   * The subject belongs to the class, interface or object of this name.
   * @example areDeclaredIn('OrderService')
   */
  areDeclaredIn: (name: string): Is => trait.isDeclaredIn(name),
  /**
   * The subject belongs to a class, interface or object of another name.
   * @example areNotDeclaredIn('OrderService')
   */
  areNotDeclaredIn: (name: string): Is => not(trait.isDeclaredIn(name)),
  /** The subject belongs to a class that meets the predicate that follows. */
  areDeclaredInClassesThat: (): Continued<typeof CLASS_PREDICATES, Is> =>
    new Continued(CLASS_PREDICATES, (predicate) => trait.isDeclaredInClassThat(predicate)),
  /** The subject is neither protected nor private. */
  arePublic: (): Is => trait.isVisible('public'),
  /** The subject is protected or private. */
  areNotPublic: (): Is => not(trait.isVisible('public')),
  /** The subject is declared `protected`. */
  areProtected: (): Is => trait.isVisible('protected'),
  /** The subject is not declared `protected`. */
  areNotProtected: (): Is => not(trait.isVisible('protected')),
  /** The subject is declared `private`, or has a `#name`. */
  arePrivate: (): Is => trait.isVisible('private'),
  /** The subject is public or protected. */
  areNotPrivate: (): Is => not(trait.isVisible('private')),
  /** The subject is declared `static`. */
  areStatic: (): Is => trait.isFlagged('static'),
  /** The subject is not declared `static`. */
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
  /** The subject is `readonly`, `const`, or a getter without a setter. */
  areReadonly: (): Is => trait.isFlagged('readonly'),
  /** The subject can be assigned to. */
  areNotReadonly: (): Is => not(trait.isFlagged('readonly')),
  /**
   * The subject's type, as written or as inferred, is this one.
   * @example haveType('Logger')
   */
  haveType: (type: string | RegExp): Is => trait.hasType('type', type),
};

const PARAMETER_PREDICATES = {
  /**
   * The subject has exactly these parameter types, in this order.
   * @example haveParameterTypes('Request', 'Response')
   */
  haveParameterTypes: (...types: (string | RegExp)[]): Is => trait.hasParameterTypes(types),
};

const RESULT_PREDICATES = {
  /** The subject is declared `async`. */
  areAsync: (): Is => trait.isFlagged('async'),
  /** The subject is not declared `async`. */
  areNotAsync: (): Is => not(trait.isFlagged('async')),
  /**
   * The subject's return type, as written or as inferred, is this one. `Promise` stands for any `Promise<…>`.
   * @example haveReturnType('Promise')
   */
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
