// Checks that a loaded config has only known keys with valid values, and says where it does not.
import { isRecord } from '../core/collections.js';
import { ArchfreezeError, type Place } from '../core/error.js';
import { didYouMean } from '../core/text.js';
import type { Config } from './config.js';
import { CONFIG_KEYS } from './keys.js';

function unknownKey(key: string, place: Place | undefined): ArchfreezeError {
  if (key === 'refreeze') {
    const remedy =
      'As a setting it would accept every violation for ever. Run "archfreeze --refreeze" instead.';
    return new ArchfreezeError('"refreeze" is not a setting.', remedy, place);
  }
  const remedy = `${didYouMean(key, Object.keys(CONFIG_KEYS))}Rename it or take it out.`;
  return new ArchfreezeError(`"${key}" is not a setting.`, remedy, place);
}

/** `placeOf` finds a key in the file that the value came from. Keys set to undefined are left out. */
export function validateConfig(
  value: Record<string, unknown>,
  placeOf: (key: string) => Place | undefined,
): Config {
  const given = Object.entries(value).filter(([key, setting]) => key !== '$schema' && setting !== undefined);
  for (const [key, setting] of given) {
    if (!Object.hasOwn(CONFIG_KEYS, key)) throw unknownKey(key, placeOf(key));
    const [shape] = CONFIG_KEYS[key as keyof Config];
    if (!shape.accepts(setting)) {
      throw new ArchfreezeError(
        `"${key}" has a value that it cannot have.`,
        `Set it to ${shape.expected}.`,
        placeOf(key),
      );
    }
  }
  for (const [id, rule] of Object.entries(value.rules ?? {})) {
    if (isRecord(rule) && typeof rule.evaluate === 'function') continue;
    const remedy = 'Finish its chain with a condition, as in noFiles().should().dependOn("npm:pg").';
    throw new ArchfreezeError(`"${id}" under "rules" is not a rule.`, remedy, placeOf(id));
  }
  return Object.fromEntries(given);
}
