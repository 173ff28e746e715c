import type { Alias, Framework } from '../framework.js';
import { aliasesUnder, resolveAliasesIn } from '../resolve-alias.js';
import { Site } from '../site.js';

/** What cannot be read here hides nothing in the code under test, so these gaps are not reported. */
function withoutGaps({ layout, folder, configs }: Site): Site {
  return new Site(
    layout,
    folder,
    configs.filter((file) => /\balias\b/.test(layout.disk.read(file))),
  );
}

/** `test.alias`, which may also stand in the config of Vite. */
export function testAliasesIn(site: Site): Alias[] {
  return aliasesUnder(withoutGaps(site), /^test$/, 'alias');
}

export const vitest: Framework = {
  config: /(?:^|\/)vitest(?:\.[\w-]+)*\.config(?:\.[\w-]+)*\.[cm]?[jt]s$/,
  program: /vitest/,
  read: (site) => ({
    aliasesForTests: [...testAliasesIn(site), ...resolveAliasesIn(withoutGaps(site)).flat()],
  }),
};
