// The types for a value in another tool's config. Since the config is never run, a value may be unknown.
import type { Place } from '../../core/error.js';

/** A value that only running the code would give. */
export class Unknown {
  constructor(readonly place: () => Place) {}
}

/** An object. With `rest`, it may have more keys than are known. */
export class Fields extends Map<string, Value> {
  rest?: Unknown;
}

export type Callable = (args: readonly Value[]) => Value;
export type Value =
  string | number | boolean | null | undefined | RegExp | Unknown | Value[] | Fields | Callable;

/** A value's field, by a path of keys. Within what is unknown, all is unknown. */
export function fieldOf(value: Value, ...keys: string[]): Value {
  return keys.reduce<Value>((owner, key) => {
    if (owner instanceof Fields) return owner.has(key) ? owner.get(key) : owner.rest;
    return owner instanceof Unknown ? owner : undefined;
  }, value);
}

/** One value, or many, as a list without the empty ones. */
export function listOf(value: Value): Value[] {
  return (Array.isArray(value) ? value : [value]).filter(
    (item) => item !== undefined && item !== null && item !== false,
  );
}

/** Merges objects as a spread does, so that a later key wins. */
export function merged(values: readonly Value[]): Fields {
  const all = new Fields();
  for (const value of values) {
    if (value instanceof Fields) for (const [key, field] of value) all.set(key, field);
    all.rest ??= value instanceof Fields ? value.rest : value instanceof Unknown ? value : undefined;
  }
  return all;
}
