// The step of `sync` that lets a pattern follow its folder to a new place.
import { firstResult, largestGroups, lazy } from '../core/collections.js';
import { formatPlace } from '../core/error.js';
import { fixedPart } from '../core/narrowing.js';
import { foldersAbove, isWithin, nameOf } from '../core/paths.js';
import { compilePattern, type Pattern } from '../core/pattern.js';
import { literalPattern } from '../diagram/spelling.js';
import type { Project } from '../project/project.js';
import type { Architecture } from '../rules/diagram/architecture.js';
import { matcherFor } from '../rules/diagram/binding.js';
import { recentRenames } from '../system/git-renames.js';
import type { EditedDiagram } from './edited-diagram.js';

/** The folder or file that a path glob starts with. Undefined for a pattern that floats. */
function baseOf({ text, shapes: [shape] }: Pattern): string | undefined {
  return (text.includes('/') && shape![0] !== '**' && fixedPart(shape!).join('/')) || undefined;
}

function rebased(pattern: Pattern, folder: string): string {
  const base = baseOf(pattern);
  return base === undefined
    ? `${literalPattern(folder)}/**`
    : pattern.text.replace(base, () => literalPattern(folder));
}

/** Where git says that most of the pattern's files went. */
function byRenames(pattern: Pattern, renames: ReadonlyMap<string, string>): string | undefined {
  const destinations = [...renames].flatMap(([from, to]) => {
    if (pattern.match(from) === undefined) return [];
    const base =
      baseOf(pattern) ??
      foldersAbove(from).findLast((folder) => pattern.match(`${folder}/file.ts`) !== undefined) ??
      from;
    const rest = from.slice(base.length);
    return to.endsWith(rest) ? [to.slice(0, to.length - rest.length)] : [];
  });
  return largestGroups(destinations, (folder) => folder)[0]?.[0];
}

/** The only folder of the same name, or the only one of those that no component covers. */
function byName(pattern: Pattern, files: readonly string[], architecture: Architecture): string | undefined {
  const base = baseOf(pattern);
  if (base === undefined) return undefined;
  const namesakes = [...new Set(files.flatMap((file) => [file, ...foldersAbove(file)]))].filter(
    (path) => nameOf(path) === nameOf(base),
  );
  const free = namesakes.filter((path) =>
    files.some((file) => isWithin(file, path) && architecture.componentsOf(file).length === 0),
  );
  return firstResult([namesakes, free], (paths) => (paths.length === 1 ? paths[0] : undefined));
}

export function followMoves(edited: EditedDiagram, project: Project): void {
  const context = project.contextFor('sync', edited.rule.settings);
  const architecture = edited.rule.architecture(context);
  if (architecture.binding.byFolderName) return;
  const matches = matcherFor(context.graph);
  const renames = lazy(() => recentRenames(project.root));
  const inUse = new Set(
    architecture.binding.boxes.flatMap(({ patterns }) => patterns.map(({ text }) => text)),
  );
  for (const { element, name, patterns, exclusions = [], required } of architecture.binding.boxes) {
    const all = [...patterns.map((one) => one.asWritten ?? one), ...exclusions];
    const isMissed = ({ text }: Pattern): boolean => !all.some((one) => one.text === text && matches(one));
    for (const pattern of all.filter(
      (one) => required && one.kind === 'place' && !one.outside && isMissed(one),
    )) {
      const not = exclusions.includes(pattern) ? '!' : '';
      const folder = byRenames(pattern, renames()) ?? byName(pattern, context.graph.files, architecture);
      const moved = folder ? rebased(pattern, folder) : undefined;
      if (moved === undefined || (!not && inUse.has(moved)) || !matches(compilePattern(moved))) continue;
      const edit = edited.diagram.writer.replacePattern(element, not + pattern.text, not + moved);
      if (!edit) {
        edited.notes.push(
          `${name} has moved to ${moved}. Change that by hand (${formatPlace(element.place)}).`,
        );
        continue;
      }
      edited.apply([edit]);
      edited.changes.push({
        kind: 'moves',
        message: `${name} moves from ${not}${pattern.text} to ${not}${moved}`,
      });
    }
  }
}
