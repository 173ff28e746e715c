// The words that may follow should(), for each kind of declaration. Their comments are what users see in their
// editor.
import type { Declaration } from '../../core/code.js';
import { type Condition, meet, never } from '../language/condition.js';
import { NAMING_CONDITIONS } from '../language/naming.js';
import { Continued } from '../language/words.js';
import { CLASS_PREDICATES } from './predicates.js';
import * as trait from './traits.js';
import { CALLEE_CONDITIONS, CALLER_CONDITIONS, DEPENDENCY_CONDITIONS } from './use-conditions.js';

type Should = Condition<Declaration>;

const MARK_CONDITIONS = {
  /**
   * The subject has this decorator, under whatever name it was imported, or this JSDoc tag.
   * @example beAnnotatedWith('Controller')
   */
  beAnnotatedWith: (name: string): Should => meet(trait.isAnnotated(name)),
  /**
   * The subject has neither this decorator nor this JSDoc tag.
   * @example notBeAnnotatedWith('Controller')
   */
  notBeAnnotatedWith: (name: string): Should => never(meet(trait.isAnnotated(name))),
  /** The subject is exported. A member counts as exported if its owner is. */
  beExported: (): Should => meet(trait.isFlagged('exported')),
  /** The subject is not exported. */
  notBeExported: (): Should => never(meet(trait.isFlagged('exported'))),
};

export const DECLARATION_CONDITIONS: typeof NAMING_CONDITIONS &
  typeof DEPENDENCY_CONDITIONS &
  typeof MARK_CONDITIONS = { ...NAMING_CONDITIONS, ...DEPENDENCY_CONDITIONS, ...MARK_CONDITIONS };

const CODE_CONDITIONS: typeof DECLARATION_CONDITIONS & typeof CALLER_CONDITIONS & typeof CALLEE_CONDITIONS = {
  ...DECLARATION_CONDITIONS,
  ...CALLER_CONDITIONS,
  ...CALLEE_CONDITIONS,
};

const SUPERTYPE_CONDITIONS = {
  /**
   * The subject extends the type of this name, directly or not.
   * @example extend('BaseEntity')
   */
  extend: (name: string): Should => meet(trait.extendsType(name)),
  /**
   * The subject does not extend the type of this name.
   * @example notExtend('BaseEntity')
   */
  notExtend: (name: string): Should => never(meet(trait.extendsType(name))),
  /**
   * The subject is, extends or implements the type of this name.
   * @example beAssignableTo('Repository')
   */
  beAssignableTo: (name: string): Should => meet(trait.isAssignableTo(name)),
  /**
   * The subject neither is, extends nor implements the type of this name.
   * @example notBeAssignableTo('Repository')
   */
  notBeAssignableTo: (name: string): Should => never(meet(trait.isAssignableTo(name))),
  /** None of the subject's own fields can be assigned to. */
  haveOnlyReadonlyFields: (): Should => meet(trait.hasOnly('field', 'readonly', (field) => field.readonly)),
};

export const INTERFACE_CONDITIONS: typeof DECLARATION_CONDITIONS & typeof SUPERTYPE_CONDITIONS = {
  ...DECLARATION_CONDITIONS,
  ...SUPERTYPE_CONDITIONS,
};

const ABSTRACT_CONDITIONS = {
  /** The subject is declared `abstract`. */
  beAbstract: (): Should => meet(trait.isFlagged('abstract')),
  /** The subject is not declared `abstract`. */
  notBeAbstract: (): Should => never(meet(trait.isFlagged('abstract'))),
};

const CLASS_ONLY_CONDITIONS = {
  /**
   * The subject or a superclass implements the interface of this name, or one that extends it.
   * @example implement('Repository')
   */
  implement: (name: string): Should => meet(trait.implementsType(name)),
  /**
   * The opposite of `implement`.
   * @example notImplement('Repository')
   */
  notImplement: (name: string): Should => never(meet(trait.implementsType(name))),
  /** The subject declares a constructor, and that is private. */
  haveOnlyPrivateConstructors: (): Should =>
    meet({
      description: 'have only private constructors',
      test: ({ members }) =>
        members.some(({ kind, visibility }) => kind === 'constructor' && visibility === 'private'),
    }),
};

export const CLASS_CONDITIONS: typeof INTERFACE_CONDITIONS &
  typeof CODE_CONDITIONS &
  typeof ABSTRACT_CONDITIONS &
  typeof CLASS_ONLY_CONDITIONS = {
  ...INTERFACE_CONDITIONS,
  ...CODE_CONDITIONS,
  ...ABSTRACT_CONDITIONS,
  ...CLASS_ONLY_CONDITIONS,
};

const MEMBERSHIP_CONDITIONS = {
  /**
   * The subject belongs to the class, interface or object of this name.
   * @example beDeclaredIn('OrderService')
   */
  beDeclaredIn: (name: string): Should => meet(trait.isDeclaredIn(name)),
  /** The subject belongs to a class that meets the predicate that follows. */
  beDeclaredInClassesThat: (): Continued<typeof CLASS_PREDICATES, Should> =>
    new Continued(CLASS_PREDICATES, (predicate) => meet(trait.isDeclaredInClassThat(predicate))),
  /** The subject is neither protected nor private. */
  bePublic: (): Should => meet(trait.isVisible('public')),
  /** The subject is protected or private. */
  notBePublic: (): Should => never(meet(trait.isVisible('public'))),
  /** The subject is declared `protected`. */
  beProtected: (): Should => meet(trait.isVisible('protected')),
  /** The subject is not declared `protected`. */
  notBeProtected: (): Should => never(meet(trait.isVisible('protected'))),
  /** The subject is declared `private`, or has a `#name`. */
  bePrivate: (): Should => meet(trait.isVisible('private')),
  /** The subject is public or protected. */
  notBePrivate: (): Should => never(meet(trait.isVisible('private'))),
  /** The subject is declared `static`. */
  beStatic: (): Should => meet(trait.isFlagged('static')),
  /** The subject is not declared `static`. */
  notBeStatic: (): Should => never(meet(trait.isFlagged('static'))),
};

export const MEMBER_CONDITIONS: typeof CODE_CONDITIONS &
  typeof ABSTRACT_CONDITIONS &
  typeof MEMBERSHIP_CONDITIONS = { ...CODE_CONDITIONS, ...ABSTRACT_CONDITIONS, ...MEMBERSHIP_CONDITIONS };

const VALUE_CONDITIONS = {
  /** The subject is `readonly`, `const`, or a getter without a setter. */
  beReadonly: (): Should => meet(trait.isFlagged('readonly')),
  /** The subject can be assigned to. */
  notBeReadonly: (): Should => never(meet(trait.isFlagged('readonly'))),
  /**
   * The subject's type, as written or as inferred, is this one.
   * @example haveType('Logger')
   */
  haveType: (type: string | RegExp): Should => meet(trait.hasType('type', type)),
};

const PARAMETER_CONDITIONS = {
  /**
   * The subject has exactly these parameter types, in this order.
   * @example haveParameterTypes('Request', 'Response')
   */
  haveParameterTypes: (...types: (string | RegExp)[]): Should => meet(trait.hasParameterTypes(types)),
};

const RESULT_CONDITIONS = {
  /** The subject is declared `async`. */
  beAsync: (): Should => meet(trait.isFlagged('async')),
  /** The subject is not declared `async`. */
  notBeAsync: (): Should => never(meet(trait.isFlagged('async'))),
  /**
   * The subject's return type, as written or as inferred, is this one. `Promise` stands for any `Promise<…>`.
   * @example haveReturnType('Promise')
   */
  haveReturnType: (type: string | RegExp): Should => meet(trait.hasType('return type', type)),
};

const CALLABLE_CONDITIONS: typeof PARAMETER_CONDITIONS & typeof RESULT_CONDITIONS = {
  ...PARAMETER_CONDITIONS,
  ...RESULT_CONDITIONS,
};

export const FUNCTION_CONDITIONS: typeof CODE_CONDITIONS & typeof CALLABLE_CONDITIONS = {
  ...CODE_CONDITIONS,
  ...CALLABLE_CONDITIONS,
};
export const METHOD_CONDITIONS: typeof MEMBER_CONDITIONS & typeof CALLABLE_CONDITIONS = {
  ...MEMBER_CONDITIONS,
  ...CALLABLE_CONDITIONS,
};
export const FIELD_CONDITIONS: typeof MEMBER_CONDITIONS & typeof VALUE_CONDITIONS = {
  ...MEMBER_CONDITIONS,
  ...VALUE_CONDITIONS,
};
export const CONSTRUCTOR_CONDITIONS: typeof MEMBER_CONDITIONS & typeof PARAMETER_CONDITIONS = {
  ...MEMBER_CONDITIONS,
  ...PARAMETER_CONDITIONS,
};
export const VARIABLE_CONDITIONS: typeof CODE_CONDITIONS & typeof VALUE_CONDITIONS = {
  ...CODE_CONDITIONS,
  ...VALUE_CONDITIONS,
};
