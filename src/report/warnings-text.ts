import type { Outcome } from '../check/results.js';
import { groupBy } from '../core/collections.js';
import { formatPlace } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { count, formatNumber } from '../core/text.js';
import type { Style } from './style.js';

const MOST_OF_A_KIND = 5;

export function warningLines(warnings: readonly Warning[], style: Style, { verbose = false } = {}): string[] {
  return [...groupBy(warnings, ({ code }) => code)].flatMap(([code, some]) => {
    const shown = verbose ? some : some.slice(0, MOST_OF_A_KIND);
    const lines = shown.map(
      ({ file, line, message }) =>
        `${style.yellow('warning')} ${style.plain(file === undefined ? message : `${formatPlace({ file, line })}  ${message}`)}`,
    );
    const left = some.length - shown.length;
    return left > 0
      ? [
          ...lines,
          style.dim(`  and ${formatNumber(left)} more of the kind ${code}; "archfreeze --verbose" lists all`),
        ]
      : lines;
  });
}

/** The warnings that a legacy project gets on every run. Those about a diagram, a rule or the store are not among them. */
const ABOUT_IMPORTS: Record<string, (warnings: number, imports: Outcome['importWarningCounts']) => string> = {
  'unresolved-import': (_, { unresolved }) =>
    count(unresolved, 'import that leads nowhere', 'imports that lead nowhere'),
  'unreadable-file': (files) =>
    count(files, 'file that cannot be read whole', 'files that cannot be read whole'),
  'not-checked-out': () => 'sources that are not checked out',
  'undeclared-package': (_, { undeclared }) => `${count(undeclared, 'import')} of undeclared packages`,
  'letter-case': (files) => `${count(files, 'file')} imported in other letter case`,
  'unreadable-alias': (aliases) => count(aliases, 'alias that cannot be read', 'aliases that cannot be read'),
  'unreadable-config': (configs) => `${count(configs, 'framework config')} that cannot be read whole`,
  'missing-extends': (bases) => count(bases, 'missing tsconfig'),
  'broken-manifest': (manifests) => `${formatNumber(manifests)} broken package.json`,
};
const NOT_JUDGED = ['unresolved-import', 'unreadable-file', 'not-checked-out'];

/** For a check that passes: at most two lines about imports, so that people go on reading what it says. */
export function briefWarningLines({ warnings, importWarningCounts }: Outcome, style: Style): string[] {
  const isAboutImports = ({ code }: Warning): boolean => Object.hasOwn(ABOUT_IMPORTS, code);
  const byCode = [...groupBy(warnings.filter(isAboutImports), ({ code }) => code)];
  const lineFor = (heading: string, kinds: typeof byCode): string[] => {
    const counts = kinds.map(([code, some]) => {
      const { file, line } = some[0]!;
      const example =
        file === undefined ? '' : ` (${formatPlace({ file, line })}${some.length > 1 ? ', …' : ''})`;
      return ABOUT_IMPORTS[code]!(some.length, importWarningCounts) + example;
    });
    const text = `${heading}: ${counts.join(', ')}. --verbose says more.`;
    return counts.length > 0 ? [`${style.yellow('warning')} ${style.plain(text)}`] : [];
  };
  return [
    ...warningLines(
      warnings.filter((warning) => !isAboutImports(warning)),
      style,
    ),
    ...lineFor(
      'Not judged',
      byCode.filter(([code]) => NOT_JUDGED.includes(code)),
    ),
    ...lineFor(
      'Judged by a guess',
      byCode.filter(([code]) => !NOT_JUDGED.includes(code)),
    ),
  ];
}
