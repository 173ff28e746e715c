import { fieldOf, Fields, listOf, type Value } from '../../config/value.js';
import { readAliases } from '../aliases.js';
import type { Framework } from '../framework.js';

const PLUGIN = /^(?:babel-plugin-)?module-resolver$/;

function readKey(key: string): RegExp | undefined {
  return key.startsWith('^') || key.endsWith('$') ? new RegExp(key) : undefined;
}

/** The plug-in writes a match's groups as \1. */
function withDollars(aliases: Value): Value {
  if (Array.isArray(aliases)) return aliases.map(withDollars);
  if (!(aliases instanceof Fields))
    return typeof aliases === 'string' ? aliases.replace(/\\(\d)/g, '$$$1') : aliases;
  return Object.assign(new Fields([...aliases].map(([key, target]) => [key, withDollars(target)])), {
    rest: aliases.rest,
  });
}

/** babel-plugin-module-resolver. */
export const babel: Framework = {
  packages: ['babel-plugin-module-resolver'],
  config: /(?:^|\/)(?:\.babelrc|(?:\.babelrc|babel\.config)\.(?:[cm]?[jt]s|json))$/,
  read(context) {
    const scripts =
      context.configs.length > 0
        ? context.scriptsAbout(/module-resolver/)
        : [context.script(context.path('package.json'))];
    return scripts
      .flatMap((script) => script?.nodes() ?? [])
      .flatMap(({ node, evaluate }) => {
        const [name, options] = node.type === 'ArrayExpression' ? node.elements : [];
        const plugin = name && options ? evaluate(name) : undefined;
        return typeof plugin === 'string' && PLUGIN.test(plugin) ? [evaluate(options!)] : [];
      })
      .map((options) => ({
        aliases: readAliases(context, withDollars(fieldOf(options, 'alias')), { readKey }),
        roots: listOf(fieldOf(options, 'root')).flatMap((root) =>
          typeof root === 'string' ? context.layout.index.foldersMatching(context.locate(root)) : [],
        ),
      }));
  },
};
