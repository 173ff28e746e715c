import { lazy } from '../../../core/collections.js';
import type { Alias, Framework } from '../framework.js';
import { aliasesUnder, resolveAliasesIn } from '../resolve-alias.js';
import { ToolContext } from '../tool-context.js';

/** What cannot be read here hides nothing in the code under test, so the gaps of this copy are not reported. */
function configsThatMention(word: RegExp, { layout, folder, configs }: ToolContext): ToolContext {
  return new ToolContext(
    layout,
    folder,
    configs.filter((file) => word.test(layout.disk.read(file))),
  );
}

/** `test.alias`, which may also stand in the config of Vite. */
export function testAliasesIn(context: ToolContext): Alias[] {
  return aliasesUnder(configsThatMention(/\btest\s*:[^]*\balias\b/, context), /^test$/, 'alias');
}

export const vitest: Framework = {
  config: /(?:^|\/)vitest(?:\.[\w-]+)*\.config(?:\.[\w-]+)*\.[cm]?[jt]s$/,
  program: /vitest/,
  read: (context) => ({
    aliasesForTests: lazy(() => {
      const withAliases = configsThatMention(/\balias\b/, context);
      return [...aliasesUnder(withAliases, /^test$/, 'alias'), ...resolveAliasesIn(withAliases).flat()];
    }),
  }),
};
