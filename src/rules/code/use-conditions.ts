// The words for calls, accesses and dependencies between declarations.
import type { Declaration } from '../../core/code.js';
import { type Condition, never } from '../language/condition.js';
import { not, type Predicate, type Subject } from '../language/predicate.js';
import { Continued } from '../language/words.js';
import { beUsed, onlyBeUsedBy } from './callers.js';
import { callIndirectly } from './indirect-calls.js';
import { CLASS_PREDICATES, FIELD_PREDICATES, FUNCTION_PREDICATES, METHOD_PREDICATES } from './predicates.js';
import { kindThat, type Party, partyOf, type Target } from './targets.js';
import { onlyCall, onlyDependOn, use } from './uses.js';

type Should = Condition<Declaration>;
type ClassesThat = Continued<typeof CLASS_PREDICATES, Should>;
type MethodsThat = Continued<typeof METHOD_PREDICATES, Should>;
type FunctionsThat = Continued<typeof FUNCTION_PREDICATES, Should>;

export interface CallOptions {
  /** Also through any chain of the project's own functions and methods. */
  indirectly?: boolean;
}

function call(target: Target, { indirectly }: CallOptions = {}): Should {
  return indirectly ? callIndirectly(partyOf(target)) : use('call', partyOf(target));
}

function goingOn<V>(
  vocabulary: V,
  kind: Declaration['kind'],
  condition: (party: Party) => Should,
): Continued<V, Should> {
  return new Continued(vocabulary, (predicate) => condition(kindThat(kind, predicate)));
}

export const DEPENDENCY_CONDITIONS = {
  /** It uses the target in any way, as a type too. */
  dependOn: (target: Target): Should => use('depend on', partyOf(target)),
  /** It uses no other class, interface or enum than those that the predicate allows, and global ones. */
  onlyDependOnClassesThat: (): ClassesThat =>
    new Continued(CLASS_PREDICATES, (predicate: Predicate<Declaration>) =>
      onlyDependOn(kindThat('class', predicate).description, kindThat('class', not(predicate))),
    ),
  /** `dependOn`, with a predicate on classes, interfaces and enums. */
  dependOnClassesThat: (): ClassesThat =>
    goingOn(CLASS_PREDICATES, 'class', (party) => use('depend on', party)),
};

export const CALLER_CONDITIONS = {
  /** It calls or constructs the target: a name such as `authorize` or `Crud.save`, or a selection. */
  call: (target: Target, options?: CallOptions): Should => call(target, options),
  /** It neither calls the target nor passes it on. */
  notCall: (target: Target, options?: CallOptions): Should => never(call(target, options)),
  /** It calls nothing but these, the members beside it, and what JavaScript itself declares. */
  onlyCall: (...targets: [Target, ...Target[]]): Should => onlyCall(targets.map(partyOf)),
  /** `call`, with a predicate on methods. */
  callMethodsThat: (): MethodsThat => goingOn(METHOD_PREDICATES, 'method', (party) => use('call', party)),
  /** `call`, with a predicate on functions. */
  callFunctionsThat: (): FunctionsThat =>
    goingOn(FUNCTION_PREDICATES, 'function', (party) => use('call', party)),
  /** It calls, reads or writes the target, or one of its members. */
  access: (target: Target): Should => use('access', partyOf(target)),
  /** It does not call, read or write the target. */
  notAccess: (target: Target): Should => never(use('access', partyOf(target))),
  /** `access`, with a predicate on classes. */
  accessClassesThat: (): ClassesThat => goingOn(CLASS_PREDICATES, 'class', (party) => use('access', party)),
  /** `access`, with a predicate on fields. */
  accessFieldsThat: (): Continued<typeof FIELD_PREDICATES, Should> =>
    goingOn(FIELD_PREDICATES, 'field', (party) => use('access', party)),
};

export const CALLEE_CONDITIONS = {
  /** Nothing calls it or passes it on; for a field, nothing reads or writes it. */
  notBeCalled: (): Should => never(beUsed()),
  /** Only its own class and these callers use it: a name, or a selection. */
  onlyBeCalledBy: (callers: Target, options?: CallOptions): Should => onlyBeUsedBy(partyOf(callers), options),
  /** `onlyBeCalledBy`, with a predicate on classes. A caller outside any class is a violation. */
  onlyBeCalledByClassesThat: (): ClassesThat => goingOn(CLASS_PREDICATES, 'class', onlyBeUsedBy),
  /** `onlyBeCalledBy`, with a predicate on methods. */
  onlyBeCalledByMethodsThat: (): MethodsThat => goingOn(METHOD_PREDICATES, 'method', onlyBeUsedBy),
  /** `onlyBeCalledBy`, with a predicate on functions. */
  onlyBeCalledByFunctionsThat: (): FunctionsThat => goingOn(FUNCTION_PREDICATES, 'function', onlyBeUsedBy),
};

export const FILE_USE_CONDITIONS = {
  /** Some code in it calls or constructs the target: a name such as `fetch`, or a selection. It loads the compiler. */
  call: (target: Target): Condition<Subject> => use('call', partyOf(target)),
  /** No code in it calls the target or passes it on. */
  notCall: (target: Target): Condition<Subject> => never(use('call', partyOf(target))),
  /** Some code in it calls, reads or writes the target, such as `import.meta.env`. It loads the compiler. */
  access: (target: Target): Condition<Subject> => use('access', partyOf(target)),
  /** No code in it calls, reads or writes the target. */
  notAccess: (target: Target): Condition<Subject> => never(use('access', partyOf(target))),
};
