// What may follow should(), for each kind of declaration.
import type { Declaration } from '../../core/code.js';
import { type Condition, meet, never } from '../language/condition.js';
import { NAMING_CONDITIONS } from '../language/naming.js';
import { Continued } from '../language/words.js';
import { CLASS_PREDICATES } from './predicates.js';
import * as trait from './traits.js';
import { CALLEE_CONDITIONS, CALLER_CONDITIONS, DEPENDENCY_CONDITIONS } from './use-conditions.js';

type Should = Condition<Declaration>;

const MARK_CONDITIONS = {
  /** It has this decorator, under whatever name it was imported, or this JSDoc tag. */
  beAnnotatedWith: (name: string): Should => meet(trait.isAnnotated(name)),
  /** It has neither this decorator nor this JSDoc tag. */
  notBeAnnotatedWith: (name: string): Should => never(meet(trait.isAnnotated(name))),
  /** Its file exports it; for a member, its owner. */
  beExported: (): Should => meet(trait.isFlagged('exported')),
  /** Its file does not export it. */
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
  /** It extends the type of this name, directly or not. */
  extend: (name: string): Should => meet(trait.extendsType(name)),
  /** It does not extend the type of this name. */
  notExtend: (name: string): Should => never(meet(trait.extendsType(name))),
  /** It is, extends or implements the type of this name. */
  beAssignableTo: (name: string): Should => meet(trait.isAssignableTo(name)),
  /** It neither is, extends nor implements the type of this name. */
  notBeAssignableTo: (name: string): Should => never(meet(trait.isAssignableTo(name))),
  /** None of its own fields can be assigned to. */
  haveOnlyReadonlyFields: (): Should => meet(trait.hasOnly('field', 'readonly', (field) => field.readonly)),
};

export const INTERFACE_CONDITIONS: typeof DECLARATION_CONDITIONS & typeof SUPERTYPE_CONDITIONS = {
  ...DECLARATION_CONDITIONS,
  ...SUPERTYPE_CONDITIONS,
};

const ABSTRACT_CONDITIONS = {
  /** It is declared `abstract`. */
  beAbstract: (): Should => meet(trait.isFlagged('abstract')),
  /** It is not declared `abstract`. */
  notBeAbstract: (): Should => never(meet(trait.isFlagged('abstract'))),
};

const CLASS_ONLY_CONDITIONS = {
  /** It or a superclass implements the interface of this name, or one that extends it. */
  implement: (name: string): Should => meet(trait.implementsType(name)),
  /** The opposite of `implement`. */
  notImplement: (name: string): Should => never(meet(trait.implementsType(name))),
  /** It declares a constructor, and that is private. */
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
  /** It belongs to the class, interface or object of this name. */
  beDeclaredIn: (name: string): Should => meet(trait.isDeclaredIn(name)),
  /** A predicate on its class follows. */
  beDeclaredInClassesThat: (): Continued<typeof CLASS_PREDICATES, Should> =>
    new Continued(CLASS_PREDICATES, (predicate) => meet(trait.isDeclaredInClassThat(predicate))),
  /** It is neither protected nor private. */
  bePublic: (): Should => meet(trait.isVisible('public')),
  /** It is protected or private. */
  notBePublic: (): Should => never(meet(trait.isVisible('public'))),
  /** It is declared `protected`. */
  beProtected: (): Should => meet(trait.isVisible('protected')),
  /** It is not declared `protected`. */
  notBeProtected: (): Should => never(meet(trait.isVisible('protected'))),
  /** It is declared `private`, or has a `#name`. */
  bePrivate: (): Should => meet(trait.isVisible('private')),
  /** It is public or protected. */
  notBePrivate: (): Should => never(meet(trait.isVisible('private'))),
  /** It is declared `static`. */
  beStatic: (): Should => meet(trait.isFlagged('static')),
  /** It belongs to instances. */
  notBeStatic: (): Should => never(meet(trait.isFlagged('static'))),
};

export const MEMBER_CONDITIONS: typeof CODE_CONDITIONS &
  typeof ABSTRACT_CONDITIONS &
  typeof MEMBERSHIP_CONDITIONS = { ...CODE_CONDITIONS, ...ABSTRACT_CONDITIONS, ...MEMBERSHIP_CONDITIONS };

const VALUE_CONDITIONS = {
  /** It is `readonly`, `const`, or a getter without a setter. */
  beReadonly: (): Should => meet(trait.isFlagged('readonly')),
  /** It can be assigned to. */
  notBeReadonly: (): Should => never(meet(trait.isFlagged('readonly'))),
  /** Its type, as written or as inferred, is this one. */
  haveType: (type: string | RegExp): Should => meet(trait.hasType('type', type)),
};

const PARAMETER_CONDITIONS = {
  /** It has exactly these parameter types, in this order. */
  haveParameterTypes: (...types: (string | RegExp)[]): Should => meet(trait.hasParameterTypes(types)),
};

const RESULT_CONDITIONS = {
  /** It is declared `async`. */
  beAsync: (): Should => meet(trait.isFlagged('async')),
  /** It is not declared `async`. */
  notBeAsync: (): Should => never(meet(trait.isFlagged('async'))),
  /** Its return type, as written or as inferred, is this one. `Promise` stands for any `Promise<…>`. */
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
