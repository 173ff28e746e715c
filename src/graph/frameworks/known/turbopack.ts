import { escapeRegExp } from '../../../core/text.js';
import { Fields, type Value } from '../../config/value.js';
import { readAliases } from '../aliases.js';
import type { Framework } from '../framework.js';
import { settingsUnder } from '../resolve-alias.js';

/** A key without a "*" is for that name alone. */
function readKey(key: string): RegExp | undefined {
  return key.includes('*') ? undefined : new RegExp(`^${escapeRegExp(key)}$`);
}

/** A target may have conditions, as in `{ browser: './empty.ts' }`. Each is somebody's build, so all count. */
function withoutConditions(aliases: Value): Value {
  if (!(aliases instanceof Fields)) return aliases;
  const targetsOf = (target: Value): Value =>
    target instanceof Fields ? [...target.values()].flat() : target;
  return Object.assign(new Fields([...aliases].map(([key, target]) => [key, targetsOf(target)])), {
    rest: aliases.rest,
  });
}

/** Next.js has the setting under `turbopack`, and had it under `experimental.turbo`. */
export const turbopack: Framework = {
  config: /(?:^|\/)next\.config\.[cm]?[jt]s$/,
  read: (context) => ({
    aliases: settingsUnder(context, /^turbo(?:pack)?$/, 'resolveAlias').flatMap((aliases) =>
      readAliases(context, withoutConditions(aliases), { readKey }),
    ),
  }),
};
