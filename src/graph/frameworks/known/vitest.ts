import { lazy } from '../../../core/collections.js';
import type { Alias, Framework } from '../framework.js';
import { aliasesUnder, resolveAliasesIn } from '../resolve-alias.js';
import { Site } from '../site.js';

/** What cannot be read here hides nothing in the code under test, so the gaps of this copy are not reported. */
function configsThatMention(word: RegExp, { layout, folder, configs }: Site): Site {
  return new Site(
    layout,
    folder,
    configs.filter((file) => word.test(layout.disk.read(file))),
  );
}

/** `test.alias`, which may also stand in the config of Vite. */
export function testAliasesIn(site: Site): Alias[] {
  return aliasesUnder(configsThatMention(/\btest\s*:[^]*\balias\b/, site), /^test$/, 'alias');
}

export const vitest: Framework = {
  config: /(?:^|\/)vitest(?:\.[\w-]+)*\.config(?:\.[\w-]+)*\.[cm]?[jt]s$/,
  program: /vitest/,
  read: (site) => ({
    aliasesForTests: lazy(() => [
      ...testAliasesIn(site),
      ...resolveAliasesIn(configsThatMention(/\balias\b/, site)).flat(),
    ]),
  }),
};
