// Warns of the patterns in a diagram that are valid but can never match, such as `npm:` with the name of a workspace
// package.
import { lazy } from '../../core/collections.js';
import type { Graph, Warning } from '../../core/graph.js';
import { isBuiltin } from '../../core/builtins.js';
import { isOutside, joinPath, packageOf } from '../../core/paths.js';
import { hasWildcard } from '../../core/pattern.js';
import type { Architecture } from './architecture.js';
import { matcherFor } from './binding.js';
import type { Box } from './box.js';
import type { BoxPattern } from './box-pattern.js';
import { isPublicIn } from './public-files.js';

/** Node has these only under their prefix. */
const NEWER_BUILTINS = ['test', 'sqlite', 'sea', 'quic', 'ffi'];

function whyPackageIsNeverImported(
  { binding }: Architecture,
  pattern: BoxPattern,
  imported: () => string[],
): string | undefined {
  const { text, whole = pattern } = pattern;
  const [, scheme, name = ''] = /^(npm|node):(.*)$/.exec(packageOf(text)) ?? [];
  if (scheme === undefined || imported().some((target) => whole.match(target) !== undefined))
    return undefined;
  if (text.includes('#'))
    return `A box cannot hold one name of a package. Write ${text.slice(0, text.indexOf('#'))}, or ban the name with a rule on calls.`;
  if (/.@/.test(name))
    return `A package is named without its version. Write npm:${name.replace(/(?<=.)@.*/, '')}.`;
  if (scheme === 'npm' && isBuiltin(name)) return `That is one of Node's own modules. Write node:${name}.`;
  if (scheme === 'node')
    return hasWildcard(name) || isBuiltin(name) || NEWER_BUILTINS.includes(name)
      ? undefined
      : `Node has no such module. For the package, write npm:${name}.`;
  if (/[{},|?]/.test(name))
    return 'In the name of a package, only * is a wildcard. Write one stereotype for each package.';
  // "npm:*" is meant for outside packages, of which there may be none yet.
  const member =
    name === '*'
      ? undefined
      : binding.catalog.packages().find((one) => whole.match(`npm:${one.name}`) !== undefined);
  return (
    member &&
    `${member.name} is a package of this workspace, so its imports lead to its files. Write ${joinPath(member.folder, '**')}.`
  );
}

function idleExclusions({ patterns, exclusions = [], required }: Box, graph: Graph): string[] {
  const matches = matcherFor(graph);
  const leavesOutFile = (exclusion: BoxPattern): boolean =>
    matches({
      ...exclusion,
      match: (file) =>
        patterns.some(({ asWritten }) => asWritten!.match(file) !== undefined)
          ? exclusion.match(file)
          : undefined,
    });
  const works = (exclusion: BoxPattern): boolean => {
    if (!patterns.some(({ outside }) => outside === exclusion.outside)) return false;
    return exclusion.outside || exclusion.kind === 'test' || !required || leavesOutFile(exclusion);
  };
  const working = new Set(exclusions.filter(works).map(({ text }) => text));
  return [...new Set(exclusions.map(({ text }) => text))].filter((text) => !working.has(text));
}

/** A component that lacks its public file is no mistake in the diagram, as long as another has one. */
function idlePublicGlobs({ placement }: Architecture, box: Box, { files }: Graph): string[] {
  const globs = box.required ? placement.publicFiles.globsOf(box) : [];
  const isPublicBy = (glob: (typeof globs)[number], file: string): boolean =>
    placement.publicFiles
      .foldersAround(box, file)
      .some((folder) => isPublicIn({ ...folder, globs: [glob] }, file));
  const holdsFiles = box.patterns.some(({ outside }) => !outside);
  return globs
    .filter((glob) => holdsFiles && !files.some((file) => isPublicBy(glob, file)))
    .map(({ text }) => text);
}

export function idlePatternWarnings(architecture: Architecture, graph: Graph): Warning[] {
  const imported = lazy(() => [...new Set(graph.dependencies.map(({ to }) => to))].filter(isOutside));
  return architecture.binding.boxes.flatMap((box) => {
    const messages = [
      ...[...box.patterns, ...(box.exclusions ?? [])].flatMap((pattern) => {
        const cause = pattern.outside
          ? whyPackageIsNeverImported(architecture, pattern.asWritten ?? pattern, imported)
          : undefined;
        return cause === undefined ? [] : `${pattern.text} of ${box.name} can match nothing. ${cause}`;
      }),
      ...idleExclusions(box, graph).map(
        (text) =>
          `!${text} leaves nothing out of ${box.name}. Write it from the root, or add planned if those files are yet to come.`,
      ),
      ...idlePublicGlobs(architecture, box, graph).map(
        (text) =>
          `public:${text} matches no file of ${box.name}. It starts from the folder of each component.`,
      ),
    ];
    const { file, line } = box.element.place;
    return messages.map((message) => ({ code: 'unmatched-pattern', message, file, line }));
  });
}
