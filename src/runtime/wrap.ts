// Puts an interception around a function or a class.

// Decorators must fit every signature, which only `any` allows.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Callable = (...args: any[]) => any;

/** @internal */
export interface Call {
  readonly name: string;
  /** The outermost of our frames, so that a stack trace can start at the caller. */
  readonly entry: Callable;
  /** If the mark is on a whole class: the same for all its members. */
  readonly whole?: object;
  proceed(): unknown;
}

/** @internal */
export type Intercept = (call: Call) => unknown;

interface Wrapping {
  readonly original: Callable;
  /** The outermost first. */
  readonly intercepts: readonly Intercept[];
}

// One for the ES module and the CommonJS copy.
const shared = globalThis as Record<symbol, WeakMap<object, Wrapping> | undefined>;
const wrappings = (shared[Symbol.for('archfreeze.wrappings')] ??= new WeakMap<object, Wrapping>());

/** Several marks share one wrapper, so that none takes another's frames for the caller. */
function adding(intercept: Intercept, target: Callable): Wrapping {
  const { original = target, intercepts = [] } = wrappings.get(target) ?? {};
  return { original, intercepts: [intercept, ...intercepts] };
}

function through([first, ...others]: readonly Intercept[], call: Call): unknown {
  return first ? first({ ...call, proceed: () => through(others, call) }) : call.proceed();
}

/** Frameworks keep routes and the like in reflect-metadata, by the identity of the function. */
function takingOver(target: Callable, wrapper: Callable, wrapping: Wrapping): Callable {
  const reflect = Reflect as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
  for (const key of (reflect.getOwnMetadataKeys?.(target) ?? []) as unknown[])
    reflect.defineMetadata?.(key, reflect.getOwnMetadata?.(key, target), wrapper);
  wrappings.set(wrapper, wrapping);
  return wrapper;
}

/** @internal */
export function wrapFunction(target: Callable, name: string, intercept: Intercept): Callable {
  const wrapping = adding(intercept, target);
  // A proxy keeps the name, the length and the properties.
  const apply = (original: Callable, self: unknown, args: unknown[]): unknown =>
    through(wrapping.intercepts, {
      name,
      entry: apply,
      proceed: () => Reflect.apply(original, selfFor(self), args) as unknown,
    });
  const construct = (original: Callable, args: unknown[], newTarget: Callable): object =>
    through(wrapping.intercepts, {
      name: `new ${name}`,
      entry: construct,
      proceed: () => Reflect.construct(original, args, newTarget) as unknown,
    }) as object;
  return takingOver(target, new Proxy(wrapping.original, { apply, construct }), wrapping);
}

/** The classes that were wrapped by a call. Their private static members are on the original alone. */
const calledAs = new WeakMap<object, Callable>();

function selfFor(self: unknown): unknown {
  return (typeof self === 'function' && calledAs.get(self)) || self;
}

/** @internal */
export function wrapDescriptor(
  descriptor: PropertyDescriptor,
  name: string,
  intercept: Intercept,
): PropertyDescriptor {
  const parts = descriptor as Record<string, unknown>;
  for (const part of ['value', 'get', 'set'])
    if (typeof parts[part] === 'function')
      parts[part] = wrapFunction(parts[part] as Callable, name, intercept);
  return descriptor;
}

/** @internal */
export function isClass(target: Callable): boolean {
  return Object.getOwnPropertyDescriptor(target, 'prototype')?.writable === false;
}

function holdsCode({ value, get, set }: { value?: unknown; get?: unknown; set?: unknown }): boolean {
  return (
    (typeof value === 'function' && !isClass(value as Callable)) || get !== undefined || set !== undefined
  );
}

/** Inherited members are wrapped on the class, not on its parent. */
function wrapMembers(target: Callable, intercept: Intercept): void {
  const isBuiltIn = (source: unknown): boolean =>
    source === null || source === Object.prototype || source === Function.prototype;
  for (const holder of [target, target.prototype as object]) {
    const seen = new Set<string | symbol>(['constructor', 'prototype', Symbol.species]);
    for (let source = holder; !isBuiltIn(source); source = Object.getPrototypeOf(source) as object) {
      for (const key of Reflect.ownKeys(source)) {
        const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
        if (holdsCode(descriptor) && !seen.has(key))
          Reflect.defineProperty(
            holder,
            key,
            wrapDescriptor(descriptor, `${target.name}.${String(key)}`, intercept),
          );
        seen.add(key);
      }
    }
  }
}

/** Arrow functions, but not the functions that the constructor was given. */
function wrapFields(
  instance: object,
  given: readonly unknown[],
  className: string,
  intercept: Intercept,
): void {
  for (const key of Reflect.ownKeys(instance)) {
    const descriptor = Object.getOwnPropertyDescriptor(instance, key)!;
    if ('value' in descriptor && holdsCode(descriptor) && !given.includes(descriptor.value))
      Reflect.defineProperty(
        instance,
        key,
        wrapDescriptor(descriptor, `${className}.${String(key)}`, intercept),
      );
  }
}

/** @internal Its members are wrapped in place. Its constructor cannot be, so a proxy stands in for the class. */
export function wrapClass(target: Callable, forMember: Intercept, isDecorator: boolean): Callable {
  const original = wrappings.get(target)?.original ?? target;
  const whole = {};
  const intercept: Intercept = (call) => forMember({ ...call, whole });
  const wrapping = adding(intercept, target);
  wrapMembers(original, intercept);
  const construct = (_: Callable, args: unknown[], newTarget: Callable): object => {
    const proceed = (): unknown => Reflect.construct(original, args, newTarget);
    const instance = through(wrapping.intercepts, {
      name: `new ${original.name}`,
      entry: construct,
      proceed,
    }) as object;
    for (const one of wrapping.intercepts.toReversed()) wrapFields(instance, args, original.name, one);
    return instance;
  };
  // What decorators have recorded of the original, frameworks then find as they would that of a parent.
  const wrapper = new Proxy(original, {
    construct,
    getPrototypeOf: () =>
      Object.isExtensible(original) ? original : (Object.getPrototypeOf(original) as object),
  });
  Reflect.defineProperty(original.prototype as object, 'constructor', { value: wrapper });
  if (!isDecorator) calledAs.set(wrapper, original);
  return takingOver(target, wrapper, wrapping);
}
