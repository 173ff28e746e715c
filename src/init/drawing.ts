// Turns a design into boxes and arrows with names. It adds the box "everything else", so that every file is in some
// box.
import { memoize, sortedUnique } from '../core/collections.js';
import { compilePattern } from '../core/pattern.js';
import type { Drawing, DrawnArrow, DrawnBox } from '../diagram/drawing.js';
import { claimId, safeName } from '../diagram/spelling.js';
import { MAIN_DIAGRAM_ID } from '../project/rule-set.js';
import { namesOf } from './box-names.js';
import { FILE_NAMES } from './file-roles.js';
import { patternFor } from './folder.js';
import type { Inventory } from './inventory.js';
import { permitsTypes } from './order.js';
import { type Pair, type Part, meaningfulFolder } from './part.js';
import { sideNamePattern } from './side-files.js';
import { publicFilesOf } from './public-files.js';
import type { Design } from './designs.js';

export const REST_ID = 'rest';
export const LAYERS_ID = 'layers';
export const ASSETS_ID = 'other_assets';
const WIRING_ID = 'wiring';
/** The label of an arrow that no import follows yet. `sync` keeps it for as long as the dependency is declared. */
export const DECLARED = 'declared';
/** The label of a ban that points out a folder which has no box yet. `sync` gives that folder one in spite of the ban. */
export const NEW_FOLDER = 'for a new folder, run archfreeze sync';

/** A box of so few files, in a project of at least so many, may be emptied by any commit. That must not stop the check. */
const TINY_BOX = { files: 3, inProjectOf: 100 };

function isEasilyDeleted({ files }: Part, code: Inventory): boolean {
  return files.length <= TINY_BOX.files && code.size >= TINY_BOX.inProjectOf;
}

function restBox({ scope, entries }: Design, code: Inventory): DrawnBox {
  const inScope = compilePattern(scope.parent ? scope.within('**') : './**');
  const sideFiles = [...code.side.keys()].filter(
    (file) => sideNamePattern(file) && inScope.match(file) !== undefined,
  );
  const patterns = [
    inScope.text,
    ...entries,
    ...sortedUnique(sideFiles.map((file) => sideNamePattern(file)!)),
    ...(code.context.settings.tests === 'check' ? ['is:test'] : []),
  ];
  // "planned", so that it may be empty, and its arrow unused.
  return { id: REST_ID, name: 'everything else', patterns, words: ['planned'] };
}

function titleOf({ scope, kind }: Design): string {
  if (kind === FILE_NAMES) return 'files by name';
  if (kind !== undefined) return `projects by ${kind}`;
  if (!scope.parent) return 'code';
  const { path } = scope;
  return safeName(path.includes('*') ? `across ${path.slice(0, path.indexOf('/*'))}` : path);
}

export function ruleIdOf({ scope, kind }: Design): string {
  if (kind !== undefined) return `by-${kind}`;
  if (!scope.parent) return MAIN_DIAGRAM_ID;
  const name = meaningfulFolder(scope).name.replace(/[^\w-]+/g, '') || 'folder';
  return `${scope.path.includes('*') ? 'across' : 'inside'}-${name}`;
}

function restLinks({ usersOfRest, layers }: Design, idOf: (part: Part) => string): DrawnArrow[] {
  const warning = (from: string): DrawnArrow => ({
    from,
    to: REST_ID,
    isBan: true,
    words: ['warn'],
  });
  if (usersOfRest.length === 0) return [{ ...warning(LAYERS_ID), label: NEW_FOLDER }];
  if (usersOfRest.length === layers.parts.length) return [{ from: LAYERS_ID, to: REST_ID }];
  return layers.parts.map((part) =>
    usersOfRest.includes(part) ? { from: idOf(part), to: REST_ID } : warning(idOf(part)),
  );
}

function wiringLinks({ wiring }: Design, idOf: (part: Part) => string): DrawnArrow[] {
  if (wiring.files.length === 0) return [];
  const users = wiring.users?.map(idOf) ?? [LAYERS_ID];
  return [
    { from: WIRING_ID, to: LAYERS_ID },
    { from: WIRING_ID, to: REST_ID },
    ...[REST_ID, ...users].map((from) => ({ from, to: WIRING_ID })),
  ];
}

export function draw(design: Design, code: Inventory): Drawing {
  const { layers, bans, warnOnly, wiring, typeArrows, forAll } = design;
  const taken = new Set([REST_ID, LAYERS_ID, ASSETS_ID, WIRING_ID]);
  const names = namesOf(layers);
  const boxOf = memoize((part: Part): DrawnBox => {
    const name = names.get(part)!;
    const id = claimId(part.names.length > 1 ? part.names[0]!.name : name, taken);
    const words = [
      ...(part.siblings === 'acyclic' ? ['acyclic'] : []),
      ...publicFilesOf(part, code).map((name) => `public:${name}`),
      ...(warnOnly.parts.includes(part) ? ['warn'] : []),
      ...(isEasilyDeleted(part, code) ? ['planned'] : []),
    ];
    return { id, name, patterns: part.patterns, words };
  });
  const layered = layers.parts.map(boxOf);
  const idOf = (part: Part): string => boxOf(part).id;
  const arrowsFrom = (part: Part): DrawnArrow[] => [
    ...(part.siblings && part.siblings !== 'apart' ? [{ from: idOf(part), to: idOf(part) }] : []),
    ...layers.arrows
      .filter(({ from, to }) => from === part && !forAll.includes(to))
      .map(({ to, typeOnly, isOnlyDeclared }) => ({
        from: idOf(part),
        to: idOf(to),
        words: typeOnly ? ['type-only'] : [],
        label: isOnlyDeclared ? DECLARED : undefined,
      })),
  ];
  const between = ([user, used]: Pair): DrawnArrow => ({ from: idOf(user), to: idOf(used) });
  const forTypes = typeArrows === 'all' ? [{ from: LAYERS_ID, to: LAYERS_ID }] : typeArrows.map(between);
  const wiringPatterns = wiring.files.map((file) => patternFor(file, false));
  // "planned", since it is no loss if they go.
  const wiringBox = { id: WIRING_ID, name: 'wiring', patterns: wiringPatterns, words: ['planned'] };
  return {
    comments: [
      'The arrows are the only dependencies allowed. Check the code against them with archfreeze.',
      'Within the layers, arrows chain: if A may use B, and B may use C, then A may use C too.',
      'An arrow from or to "layers" counts for each box in that group.',
      ...(wiring.files.length > 0
        ? ['"wiring" has the files that register many others, such as a route table. They may use any layer.']
        : []),
      'Everything else, such as entry points and tooling, may use any layer. "planned" lets it be empty.',
      'A box or a ban with the word "warn" does not fail the check. Delete the word to enforce it.',
    ],
    group: { id: LAYERS_ID, name: titleOf(design), words: ['layers'], boxes: layered },
    boxes: [...(wiring.files.length > 0 ? [wiringBox] : []), restBox(design, code)],
    arrows: [
      ...layers.parts.flatMap(arrowsFrom),
      ...forAll.map((part) => ({ from: LAYERS_ID, to: idOf(part) })),
      ...forTypes.map((arrow) => ({ ...arrow, words: ['type-only'] })),
      ...bans.map((pair) => ({ ...between(pair), isBan: true })),
      ...warnOnly.pairs.map((pair) => ({
        ...between(pair),
        isBan: true,
        words: ['warn', ...(permitsTypes(typeArrows, pair) ? ['except-type-only'] : [])],
      })),
      ...wiringLinks(design, idOf),
      { from: REST_ID, to: LAYERS_ID },
      ...restLinks(design, idOf),
    ],
  };
}
