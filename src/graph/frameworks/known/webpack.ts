import { escapeRegExp } from '../../../core/text.js';
import { fieldOf, listOf } from '../../config/value.js';
import { keyOf } from '../../scan/tree.js';
import type { Framework } from '../framework.js';
import { aliasesUnder, resolveAliasesIn } from '../resolve-alias.js';
import type { ToolContext } from '../tool-context.js';

/** "name$" is for that name alone. */
function readKey(key: string): RegExp | undefined {
  return key.length > 1 && key.endsWith('$') ? new RegExp(`^${escapeRegExp(key.slice(0, -1))}$`) : undefined;
}

function rootsIn(context: ToolContext): string[] {
  return context
    .scriptsAbout(/\bmodules\s*:\s*\[/)
    .flatMap((script) => script.nodes())
    .flatMap(({ node, evaluate }) =>
      node.type === 'Property' && keyOf(node) === 'resolve'
        ? listOf(fieldOf(evaluate(node.value), 'modules'))
        : [],
    )
    .flatMap((folder) =>
      typeof folder === 'string' && !folder.includes('node_modules') ? context.locate(folder) : [],
    );
}

/** This also covers the tools whose configs pass settings on to webpack. */
export const webpack: Framework = {
  config:
    /(?:^|\/)(?:(?:webpack|rspack)(?:[.-][\w-]+)*\.(?:conf|config|common|base|dev|prod|shared)\w*(?:\.[\w-]+)*|(?:vue|next|rsbuild|craco)\.config|\.cracorc)\.[cm]?[jt]s$/,
  program: /(?:webpack|rspack)(?:-cli|-dev-server)?|craco/,
  read: (context) => [
    { roots: rootsIn(context) },
    // CRACO has them under "webpack".
    { aliases: aliasesUnder(context, /^webpack$/, 'alias', { readKey }) },
    ...resolveAliasesIn(context, { readKey }).map((aliases) => ({ aliases })),
  ],
};
