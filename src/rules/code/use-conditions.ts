// The words for calls, accesses and dependencies between declarations.
import type { Declaration } from '../../core/code.js';
import { type Condition, never } from '../language/condition.js';
import { not, type Predicate, type Subject } from '../language/predicate.js';
import { Continued } from '../language/words.js';
import { beUsed, onlyBeUsedBy } from './callers.js';
import { callIndirectly } from './indirect-calls.js';
import { CLASS_PREDICATES, FIELD_PREDICATES, FUNCTION_PREDICATES, METHOD_PREDICATES } from './predicates.js';
import { kindThat, type OtherSide, otherSideOf, type Target } from './targets.js';
import { onlyCall, onlyDependOn, use } from './uses.js';

type Should = Condition<Declaration>;
type ClassesThat = Continued<typeof CLASS_PREDICATES, Should>;
type MethodsThat = Continued<typeof METHOD_PREDICATES, Should>;
type FunctionsThat = Continued<typeof FUNCTION_PREDICATES, Should>;

export interface CallOptions {
  /** Whether a call through other functions and methods of the project counts too. */
  indirectly?: boolean;
}

function call(target: Target, { indirectly }: CallOptions = {}): Should {
  return indirectly ? callIndirectly(otherSideOf(target)) : use('call', otherSideOf(target));
}

function goingOn<V>(
  vocabulary: V,
  kind: Declaration['kind'],
  condition: (otherSide: OtherSide) => Should,
): Continued<V, Should> {
  return new Continued(vocabulary, (predicate) => condition(kindThat(kind, predicate)));
}

export const DEPENDENCY_CONDITIONS = {
  /**
   * The subject uses the target in any way, as a type too.
   * @example dependOn('Database')
   */
  dependOn: (target: Target): Should => use('depend on', otherSideOf(target)),
  /** The subject uses no other class, interface or enum than those that the predicate allows, and global ones. */
  onlyDependOnClassesThat: (): ClassesThat =>
    new Continued(CLASS_PREDICATES, (predicate: Predicate<Declaration>) =>
      onlyDependOn(kindThat('class', predicate).description, kindThat('class', not(predicate))),
    ),
  /** Like `dependOn`, but a predicate that follows chooses the classes, interfaces and enums. */
  dependOnClassesThat: (): ClassesThat =>
    goingOn(CLASS_PREDICATES, 'class', (otherSide) => use('depend on', otherSide)),
};

export const CALLER_CONDITIONS = {
  /**
   * The subject calls or constructs the target: a name such as `authorize` or `Crud.save`, or a selection.
   * @example call('Crud.save')
   */
  call: (target: Target, options?: CallOptions): Should => call(target, options),
  /**
   * The subject neither calls the target nor passes it on.
   * @example notCall('Crud.save')
   */
  notCall: (target: Target, options?: CallOptions): Should => never(call(target, options)),
  /**
   * The subject calls nothing but these, the members beside it, and what JavaScript itself declares.
   * @example onlyCall('log', 'Crud.save')
   */
  onlyCall: (...targets: [Target, ...Target[]]): Should => onlyCall(targets.map(otherSideOf)),
  /** Like `call`, but a predicate that follows chooses the methods. */
  callMethodsThat: (): MethodsThat =>
    goingOn(METHOD_PREDICATES, 'method', (otherSide) => use('call', otherSide)),
  /** Like `call`, but a predicate that follows chooses the functions. */
  callFunctionsThat: (): FunctionsThat =>
    goingOn(FUNCTION_PREDICATES, 'function', (otherSide) => use('call', otherSide)),
  /**
   * The subject calls, reads or writes the target, or one of its members.
   * @example access('process.env')
   */
  access: (target: Target): Should => use('access', otherSideOf(target)),
  /**
   * The subject does not call, read or write the target.
   * @example notAccess('process.env')
   */
  notAccess: (target: Target): Should => never(use('access', otherSideOf(target))),
  /** Like `access`, but a predicate that follows chooses the classes. */
  accessClassesThat: (): ClassesThat =>
    goingOn(CLASS_PREDICATES, 'class', (otherSide) => use('access', otherSide)),
  /** Like `access`, but a predicate that follows chooses the fields. */
  accessFieldsThat: (): Continued<typeof FIELD_PREDICATES, Should> =>
    goingOn(FIELD_PREDICATES, 'field', (otherSide) => use('access', otherSide)),
};

export const CALLEE_CONDITIONS = {
  /** Nothing calls the subject or passes it on. For a field, nothing reads or writes it. */
  notBeCalled: (): Should => never(beUsed()),
  /**
   * Only the subject's own class and these callers use it. Give the callers as a name or a selection.
   * @example onlyBeCalledBy('OrderService')
   */
  onlyBeCalledBy: (callers: Target, options?: CallOptions): Should =>
    onlyBeUsedBy(otherSideOf(callers), options),
  /**
   * Like `onlyBeCalledBy`, but a predicate that follows chooses the classes. A caller outside any class is a
   * violation.
   */
  onlyBeCalledByClassesThat: (): ClassesThat => goingOn(CLASS_PREDICATES, 'class', onlyBeUsedBy),
  /** Like `onlyBeCalledBy`, but a predicate that follows chooses the methods. */
  onlyBeCalledByMethodsThat: (): MethodsThat => goingOn(METHOD_PREDICATES, 'method', onlyBeUsedBy),
  /** Like `onlyBeCalledBy`, but a predicate that follows chooses the functions. */
  onlyBeCalledByFunctionsThat: (): FunctionsThat => goingOn(FUNCTION_PREDICATES, 'function', onlyBeUsedBy),
};

export const FILE_USE_CONDITIONS = {
  /**
   * Some code in the file calls or constructs the target: a name such as `fetch`, or a selection. It loads the
   * compiler.
   * @example call('Crud.save')
   */
  call: (target: Target): Condition<Subject> => use('call', otherSideOf(target)),
  /**
   * No code in the file calls the target or passes it on.
   * @example notCall('Crud.save')
   */
  notCall: (target: Target): Condition<Subject> => never(use('call', otherSideOf(target))),
  /**
   * Some code in the file calls, reads or writes the target, such as `import.meta.env`. It loads the compiler.
   * @example access('process.env')
   */
  access: (target: Target): Condition<Subject> => use('access', otherSideOf(target)),
  /**
   * No code in the file calls, reads or writes the target.
   * @example notAccess('process.env')
   */
  notAccess: (target: Target): Condition<Subject> => never(use('access', otherSideOf(target))),
};
