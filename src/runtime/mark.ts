// Applies an interception to whatever a mark is put on: a function, a class, or a decorated member.
import { type Callable, type Intercept, isClass, wrapClass, wrapDescriptor, wrapFunction } from './wrap.js';

// Decorators must fit every signature, which only `any` allows.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Constructable = abstract new (...args: any[]) => any;

/** A wrapper for a function or a class, and a decorator of either kind for a class or a member. */
export interface Mark {
  <T extends Callable | Constructable>(target: T, context?: DecoratorContext): T;
  <This, Value>(target: undefined, context: ClassFieldDecoratorContext<This, Value>): (value: Value) => Value;
  (prototype: object, key: string | symbol, descriptor: PropertyDescriptor): void;
}

/** @internal */
export function markWith(intercept: Intercept): Mark {
  const mark = (
    target: unknown,
    context?: DecoratorContext | string | symbol,
    descriptor?: PropertyDescriptor,
  ): unknown => {
    if (process.env.NODE_ENV === 'production')
      return typeof context === 'object' || context === undefined ? target : descriptor;
    if (typeof context === 'string' || typeof context === 'symbol') {
      const owner = typeof target === 'function' ? target : (target as object).constructor;
      if (descriptor) return wrapDescriptor(descriptor, `${owner.name}.${String(context)}`, intercept);
    } else if (typeof target === 'function') {
      if (isClass(target as Callable)) return wrapClass(target as Callable, intercept, context !== undefined);
      return wrapFunction(
        target as Callable,
        String(context?.name ?? (target.name || 'This function')),
        intercept,
      );
    } else if (context?.kind === 'field') {
      return (value: unknown) =>
        typeof value === 'function'
          ? wrapFunction(value as Callable, String(context.name), intercept)
          : value;
    }
    throw new TypeError('An archfreeze mark goes on a function, a class, a method or an accessor.');
  };
  return mark as Mark;
}
