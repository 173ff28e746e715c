// Applies an interception to whatever a mark is put on: a function, a class, or a decorated member.

// Decorators must fit every signature, which only `any` allows.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Callable = (...args: any[]) => any;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Constructable = abstract new (...args: any[]) => any;

/** A wrapper for a function or a class, and a decorator of either kind for a class or a member. */
export interface Mark {
  <T extends Callable | Constructable>(target: T, context?: DecoratorContext): T;
  <This, Value>(target: undefined, context: ClassFieldDecoratorContext<This, Value>): (value: Value) => Value;
  (prototype: object, key: string | symbol, descriptor: PropertyDescriptor): void;
}

/** @internal */
export interface Call {
  readonly name: string;
  /** The outermost of our frames, so that a stack trace can start at the caller. */
  readonly entry: Callable;
  proceed(): unknown;
}

type Intercept = (call: Call) => unknown;

function wrapFunction(original: Callable, name: string, intercept: Intercept): Callable {
  // A proxy keeps the name, the length and the properties.
  const apply = (target: Callable, self: unknown, args: unknown[]): unknown =>
    intercept({ name, entry: apply, proceed: () => Reflect.apply(target, self, args) as unknown });
  const wrapper = new Proxy(original, { apply });
  copyMetadata(original, wrapper);
  return wrapper;
}

/** Frameworks keep routes and the like in reflect-metadata, by the identity of the function. */
function copyMetadata(from: object, to: object): void {
  const reflect = Reflect as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
  for (const key of (reflect.getOwnMetadataKeys?.(from) ?? []) as unknown[]) {
    reflect.defineMetadata?.(key, reflect.getOwnMetadata?.(key, from), to);
  }
}

function wrapDescriptor(
  descriptor: PropertyDescriptor,
  name: string,
  intercept: Intercept,
): PropertyDescriptor {
  const parts = descriptor as Record<string, unknown>;
  for (const part of ['value', 'get', 'set']) {
    if (typeof parts[part] === 'function')
      parts[part] = wrapFunction(parts[part] as Callable, name, intercept);
  }
  return descriptor;
}

function isClass(target: Callable): boolean {
  return Object.getOwnPropertyDescriptor(target, 'prototype')?.writable === false;
}

/** In place, so that the class keeps its identity. Inherited methods are wrapped on the class, not on its parent. */
function wrapMethods(target: Callable, intercept: Intercept): void {
  for (const holder of [target, target.prototype as object]) {
    const seen = new Set<string | symbol>(['constructor', 'prototype']);
    const isBuiltIn = (source: unknown): boolean =>
      source === null || source === Object.prototype || source === Function.prototype;
    for (let source = holder; !isBuiltIn(source); source = Object.getPrototypeOf(source) as object) {
      for (const key of Reflect.ownKeys(source)) {
        const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
        const isMethod = typeof descriptor.value === 'function' && !isClass(descriptor.value as Callable);
        if (isMethod && !seen.has(key))
          Object.defineProperty(
            holder,
            key,
            wrapDescriptor(descriptor, `${target.name}.${String(key)}`, intercept),
          );
        seen.add(key);
      }
    }
  }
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
      if (!isClass(target as Callable))
        return wrapFunction(
          target as Callable,
          String(context?.name ?? (target.name || 'This function')),
          intercept,
        );
      wrapMethods(target as Callable, intercept);
      return target;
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
