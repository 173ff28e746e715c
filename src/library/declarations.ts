// The public functions that start a rule on declarations, such as `classes()`.
import type { Declaration, DeclarationKind } from '../core/code.js';
import * as should from '../rules/code/conditions.js';
import { declarationKind } from '../rules/code/declaration-kind.js';
import * as that from '../rules/code/predicates.js';
import { Subjects } from '../rules/language/chain.js';
import { runner } from './runner.js';

function subjects<P, C>(
  description: string,
  kinds: DeclarationKind[],
  predicates: P,
  conditions: C,
): (negated: boolean) => Subjects<Declaration, P, C> {
  return (negated) =>
    new Subjects({ kind: declarationKind(description, kinds), negated, predicates, conditions, runner });
}

export type Classes = Subjects<Declaration, typeof that.CLASS_PREDICATES, typeof should.CLASS_CONDITIONS>;
export type Interfaces = Subjects<
  Declaration,
  typeof that.TYPE_PREDICATES,
  typeof should.INTERFACE_CONDITIONS
>;
export type Functions = Subjects<
  Declaration,
  typeof that.FUNCTION_PREDICATES,
  typeof should.FUNCTION_CONDITIONS
>;
export type Variables = Subjects<
  Declaration,
  typeof that.VARIABLE_PREDICATES,
  typeof should.VARIABLE_CONDITIONS
>;
export type Methods = Subjects<Declaration, typeof that.METHOD_PREDICATES, typeof should.METHOD_CONDITIONS>;
export type Constructors = Subjects<
  Declaration,
  typeof that.CONSTRUCTOR_PREDICATES,
  typeof should.CONSTRUCTOR_CONDITIONS
>;
export type Fields = Subjects<Declaration, typeof that.FIELD_PREDICATES, typeof should.FIELD_CONDITIONS>;
export type Members = Subjects<Declaration, typeof that.MEMBER_PREDICATES, typeof should.MEMBER_CONDITIONS>;
export type Types = Subjects<
  Declaration,
  typeof that.DECLARATION_PREDICATES,
  typeof should.DECLARATION_CONDITIONS
>;

const TYPES = subjects('types', ['type'], that.DECLARATION_PREDICATES, should.DECLARATION_CONDITIONS);
const ENUMS = subjects('enums', ['enum'], that.DECLARATION_PREDICATES, should.DECLARATION_CONDITIONS);
const CLASSES = subjects('classes', ['class'], that.CLASS_PREDICATES, should.CLASS_CONDITIONS);
const INTERFACES = subjects('interfaces', ['interface'], that.TYPE_PREDICATES, should.INTERFACE_CONDITIONS);
const FUNCTIONS = subjects('functions', ['function'], that.FUNCTION_PREDICATES, should.FUNCTION_CONDITIONS);
const VARIABLES = subjects('variables', ['variable'], that.VARIABLE_PREDICATES, should.VARIABLE_CONDITIONS);
const METHODS = subjects('methods', ['method'], that.METHOD_PREDICATES, should.METHOD_CONDITIONS);
const CONSTRUCTORS = subjects(
  'constructors',
  ['constructor'],
  that.CONSTRUCTOR_PREDICATES,
  should.CONSTRUCTOR_CONDITIONS,
);
const FIELDS = subjects('fields', ['field'], that.FIELD_PREDICATES, should.FIELD_CONDITIONS);
const MEMBERS = subjects(
  'members',
  ['method', 'constructor', 'field'],
  that.MEMBER_PREDICATES,
  should.MEMBER_CONDITIONS,
);

/**
 * Starts a rule that every class must meet.
 *
 * @example
 * classes().that().resideInAPackage('..service..').should().haveSimpleNameEndingWith('Service');
 */
export const classes = (): Classes => CLASSES(false);
/**
 * Starts a rule that no class may meet.
 *
 * @example
 * noClasses().that().resideInAPackage('..domain..').should().beAnnotatedWith('Entity');
 */
export const noClasses = (): Classes => CLASSES(true);
/**
 * Starts a rule that every interface must meet.
 *
 * @example
 * interfaces().that().resideInAPackage('..ports..').should().beExported();
 */
export const interfaces = (): Interfaces => INTERFACES(false);
/**
 * Starts a rule that no interface may meet.
 *
 * @example
 * noInterfaces().should().haveNameMatching(/^I[A-Z]/);
 */
export const noInterfaces = (): Interfaces => INTERFACES(true);
/**
 * Starts a rule that every type alias must meet.
 *
 * @example
 * types().that().haveSimpleNameEndingWith('Dto').should().resideInAPackage('..api..');
 */
export const types = (): Types => TYPES(false);
/**
 * Starts a rule that no type alias may meet.
 *
 * @example
 * noTypes().should().haveSimpleNameEndingWith('Type');
 */
export const noTypes = (): Types => TYPES(true);
/**
 * Starts a rule that every enum must meet.
 *
 * @example
 * enums().should().resideInAPackage('..domain..');
 */
export const enums = (): Types => ENUMS(false);
/**
 * Starts a rule that no enum may meet.
 *
 * @example
 * noEnums().should().beExported();
 */
export const noEnums = (): Types => ENUMS(true);
/**
 * Starts a rule that every function must meet. That includes `const f = () => …` and `const f = wrap(() => …)`, but
 * no function inside another function.
 *
 * @example
 * functions().that().resideInAPackage('..handlers..').should().call('authorize');
 */
export const functions = (): Functions => FUNCTIONS(false);
/**
 * Starts a rule that no function may meet.
 *
 * @example
 * noFunctions().that().resideInAPackage('..domain..').should().call('Date.now');
 */
export const noFunctions = (): Functions => FUNCTIONS(true);
/**
 * Starts a rule that every variable outside functions must meet. That includes `const page = wrap(…)`, but not `const
 * f = () => …`.
 *
 * @example
 * variables().that().areExported().should().beReadonly();
 */
export const variables = (): Variables => VARIABLES(false);
/**
 * Starts a rule that no variable may meet.
 *
 * @example
 * noVariables().that().resideInAPackage('..domain..').should().access('process.env');
 */
export const noVariables = (): Variables => VARIABLES(true);
/**
 * Starts a rule that every method of a class, interface or top-level object must meet.
 *
 * @example
 * methods().that().areDeclaredIn('OrderRepository').should().beAsync();
 */
export const methods = (): Methods => METHODS(false);
/**
 * Starts a rule that no method may meet.
 *
 * @example
 * noMethods().that().resideInAPackage('..web..').should().call('knex.raw');
 */
export const noMethods = (): Methods => METHODS(true);
/**
 * Starts a rule that every declared constructor must meet.
 *
 * @example
 * constructors().that().areDeclaredIn('Money').should().bePrivate();
 */
export const constructors = (): Constructors => CONSTRUCTORS(false);
/**
 * Starts a rule that no constructor may meet.
 *
 * @example
 * noConstructors().should().call('globalThis.fetch');
 */
export const noConstructors = (): Constructors => CONSTRUCTORS(true);
/**
 * Starts a rule that every field of a class must meet, accessors and parameter properties included.
 *
 * @example
 * fields().that().resideInAPackage('..domain..').should().beReadonly();
 */
export const fields = (): Fields => FIELDS(false);
/**
 * Starts a rule that no field may meet.
 *
 * @example
 * noFields().should().bePublic();
 */
export const noFields = (): Fields => FIELDS(true);
/**
 * Starts a rule that every method, constructor and field must meet.
 *
 * @example
 * members().that().haveSimpleNameStartingWith('_').should().bePrivate();
 */
export const members = (): Members => MEMBERS(false);
/**
 * Starts a rule that no member may meet.
 *
 * @example
 * noMembers().that().resideInAPackage('..service..').should().beStatic();
 */
export const noMembers = (): Members => MEMBERS(true);
