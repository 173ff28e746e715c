// Draws "a feature may not use another feature", which other tools say with a group and $1.
import { CannotDraw, type Ban, type Selection } from './translation.js';
import { difference, intersection, matching } from './selection.js';

const CAPTURE = '(*)';

/** Globs in which `(*)` stands for the same name, such as `src/features/(*)/**\/*`. */
export interface SameName {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

function withoutCaptures(templates: readonly string[]): Selection {
  return matching(...templates.map((template) => template.replaceAll(CAPTURE, '*')));
}

/** Puts `(*)` into a glob at the place where the template has it. */
function withCapture(glob: string, template: string): string {
  const names = glob.split('/');
  const wanted = template.split('/');
  for (const [at, name] of wanted.entries()) {
    if (!name.includes(CAPTURE)) continue;
    const isAtSameDepth = wanted
      .slice(0, at)
      .every((one, index) => (one === '**') === (names[index] === '**'));
    if (!isAtSameDepth || names[at] !== name.replaceAll(CAPTURE, '*'))
      throw new CannotDraw(`No pattern says "${glob}, with the name that ${template} captures".`);
    names[at] = name;
  }
  return names.join('/');
}

function capturing(selection: Selection, templates: readonly string[]): Selection {
  return templates.flatMap((template) =>
    intersection(selection, withoutCaptures([template])).map(({ include, exclude }) => ({
      include: include.map((glob) => withCapture(glob, template)),
      exclude,
    })),
  );
}

/** The bans that forbid `from` to use `to`, unless both have the same name. */
export function bansExceptSame(from: Selection, to: Selection, same: SameName): Ban[] {
  const named = intersection(to, withoutCaptures(same.to));
  if (named.length === 0) return [{ from, to }];
  return [
    { from: capturing(from, same.from), to: capturing(to, same.to), words: ['except-same'] },
    { from: difference(from, withoutCaptures(same.from)), to: named },
    { from, to: difference(to, withoutCaptures(same.to)) },
  ];
}
