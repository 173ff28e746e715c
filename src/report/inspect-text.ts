// The text that `archfreeze graph` and `archfreeze diagram` print.
import { count } from '../core/text.js';
import type { DiagramView, GraphView } from '../views/inspect.js';
import { paragraphs, type Style } from './style.js';
import { warningLines } from './warnings-text.js';

export function formatGraph({ files, dependencies, unresolved, warnings }: GraphView, style: Style): string {
  return paragraphs([
    dependencies.map(({ from, line, to, typeOnly }) =>
      style.plain(`${from}:${line} -> ${to}${typeOnly ? ' (types)' : ''}`),
    ),
    unresolved.map(({ from, line, specifier }) => style.plain(`${from}:${line} cannot resolve ${specifier}`)),
    warningLines(warnings, style, { verbose: true }),
    [
      `${count(files.length, 'file')}, ${count(dependencies.length, 'import')}, ${count(unresolved.length, 'unresolved import')}.`,
    ],
  ]);
}

export function formatDiagram({ components, arrows, bans, warnings }: DiagramView, style: Style): string {
  return paragraphs([
    components.map(({ id, name, patterns, parent }) => {
      const title = `${id}${name === id ? '' : ` "${name}"`}${parent === undefined ? '' : ` in ${parent}`}`;
      return `${style.bold(title)}  ${patterns.length > 0 ? style.plain(patterns.join('  ')) : style.dim('no pattern')}`;
    }),
    arrows.map(
      ({ from, to, hidden, line }) =>
        `${style.plain(`${from} --> ${to}`)}  ${style.dim(`line ${line}${hidden ? ', hidden' : ''}`)}`,
    ),
    bans.map(({ from, to, line }) => `${style.plain(`${from} --x ${to}`)}  ${style.dim(`line ${line}`)}`),
    warningLines(warnings, style, { verbose: true }),
  ]);
}
