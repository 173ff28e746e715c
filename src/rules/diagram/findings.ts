// Finds all violations of one diagram, and gives each its message and its store entry.
import { getOrCreate, lazy, memoize } from '../../core/collections.js';
import { entriesOf, type Entry, printEntry } from '../../core/entry.js';
import { formatPlace } from '../../core/error.js';
import type { Dependency, Warning } from '../../core/graph.js';
import { LIMITS } from '../../core/limits.js';
import type { Evaluation, ExportTable, Finding, RuleContext, RuleSettings } from '../../core/rule.js';
import { formatNumber } from '../../core/text.js';
import type { Link } from '../../diagram/model.js';
import { reachability, whileImported } from '../structure/imports.js';
import { acyclicBoxes, findTangles, type TangledFinding } from './acyclic.js';
import type { Architecture } from './architecture.js';
import { type Chain, findChains } from './chains.js';
import { backwardsWarnings } from './sanity-checks.js';
import { possibleViolationsAmong, judge, type Ruling } from './judge.js';
import type { Component, Position } from './placement.js';
import { PrivateImport, PublicAdvisor } from './private-import.js';
import { RefusedImport } from './refused-import.js';
import { LIFT_THE_BAN, Remedies, type Remedy } from './remedies.js';
import { type Wording, wordRefusal } from './wording.js';

export interface Breaches extends Pick<Evaluation, 'findings' | 'restsOn' | 'undecided'> {
  readonly warnings: readonly Warning[];
  readonly chains: readonly Chain[];
  readonly tangles: readonly TangledFinding[];
}

function unplacedFile(file: string): Finding {
  return {
    entry: printEntry({ file, words: 'in no component' }),
    message: 'This file is in no component',
    file,
    line: 1,
    column: 1,
    remedy: 'Move the file into a component, or draw one for it.',
    group: 'Files in no component',
  };
}

function ambiguousFile(file: string, architecture: Architecture): Finding {
  const claims = architecture.placement.claimsOn(file);
  const areTags = claims.every(({ pattern }) => pattern.kind === 'tag');
  return {
    entry: printEntry({ file, words: 'in several components' }),
    message: `This file is in several components: ${claims.map(({ component }) => component.name).join(', ')}`,
    file,
    line: 1,
    column: 1,
    details: claims.map(
      ({ component, pattern }) =>
        `${component.name} has ${pattern.text} (${formatPlace(component.box.element.place)})`,
    ),
    remedy: areTags
      ? 'Give each kind of tag a diagram of its own.'
      : 'Narrow one of the patterns, or draw one component inside the other.',
    group: 'Files in several components',
    strict: claims.some(({ component }) => architecture.has('strict', component.box)),
    onlyWarns: claims.every(({ component }) => architecture.has('warn', component.box)),
  };
}

/** Empty for an import that is permitted. */
interface Refusal {
  readonly ruling?: Ruling;
  readonly wording?: Wording;
  /** Whether the same import would be permitted for a type. */
  readonly sparesTypes?: boolean;
}

function refuse(
  architecture: Architecture,
  dependency: Dependency,
  consider: RuleSettings['consider'],
): Refusal {
  const ruling = judge(architecture, dependency, consider);
  if (!ruling || ruling.allowed) return {};
  const sparesTypes = judge(architecture, { ...dependency, typeOnly: true }, consider)?.allowed !== false;
  return { ruling, wording: wordRefusal(architecture, ruling, dependency.to), sparesTypes };
}

function importFindings(
  architecture: Architecture,
  context: RuleContext,
  refused: Ruling[],
  exports?: ExportTable,
): Finding[] {
  const { dependencies, settings, graph } = context;
  const { positionOf } = architecture.placement;
  const findings: Finding[] = [];
  const remedies = new Remedies(architecture, context.files);
  const advisor = new PublicAdvisor(graph.files, exports);
  const suspects = possibleViolationsAmong(architecture, dependencies, settings.consider);
  const edgeOf = ({ from, to }: Dependency): string => `${from}\0${to}`;
  const valueImports = lazy(() => new Set(suspects.filter(({ typeOnly }) => !typeOnly).map(edgeOf)));
  // Thousands of imports share a few rulings, and so a few texts.
  const refusalsOf = memoize<Position, Map<Position | string, Refusal[]>>(() => new Map());
  const refusalOf = (dependency: Dependency): Refusal => {
    const used = positionOf(architecture.placement.addressOf(dependency));
    // The text for what is not drawn names the target.
    const key =
      used.components.length === 0 && settings.consider !== 'diagram'
        ? architecture.placement.addressOf(dependency)
        : used;
    const byKind = getOrCreate(refusalsOf(positionOf(dependency.from)), key, () => []);
    return (byKind[Number(dependency.typeOnly)] ??= refuse(architecture, dependency, settings.consider));
  };

  for (const dependency of suspects) {
    const { ruling, wording, sparesTypes } = refusalOf(dependency);
    if (!ruling || !wording) continue;
    refused.push(ruling);
    const findRemedy = (): Remedy => {
      const takesOnlyTypes = dependency.typeOnly && !valueImports().has(edgeOf(dependency));
      return remedies.forImport(ruling, dependency.to, takesOnlyTypes);
    };
    for (const entry of entriesOf(dependency, { skipTypes: sparesTypes })) {
      findings.push(
        ruling.bypassed
          ? new PrivateImport(entry, dependency, wording, ruling.bypassed, advisor)
          : new RefusedImport(entry, dependency, wording, findRemedy),
      );
    }
  }
  return findings;
}

export function entryOfChain({ first, path }: Chain): string {
  return printEntry({ file: first.from, target: path.at(-1)! });
}

function chainFindings(architecture: Architecture, chains: readonly Chain[]): Finding[] {
  const wordings = new Map<unknown, Wording>();
  return chains.map((chain) => {
    const { ruling, path, first } = chain;
    const wording = getOrCreate(wordings, ruling.permission, () =>
      wordRefusal(architecture, ruling, path.at(-1)!, true),
    );
    const { from: file, line, column } = first;
    const message = `${wording.message} (${path.join(' -> ')})`;
    return { ...wording, entry: entryOfChain(chain), message, remedy: LIFT_THE_BAN, file, line, column };
  });
}

function tooManyChains({ place: { file, line } }: Link): Warning {
  const message = `More than ${formatNumber(LIMITS.chains)} pairs of files break this ban, so each file is reported only with the nearest that it reaches.`;
  return { code: 'too-many-chains', message, file, line };
}

/** Undefined where each entry goes by its own file alone. */
function restsOnFor(architecture: Architecture, { dependencies, graph }: RuleContext): Evaluation['restsOn'] {
  const { placement, nesting, bans } = architecture;
  const componentsOf = (target: string): readonly Component[] => placement.positionOf(target).all;
  const isIndirect = ({ words }: Link): boolean => words.has('indirect');
  if (!bans.some(isIndirect) && acyclicBoxes(architecture).length === 0) return undefined;
  const reachedFrom = reachability(dependencies);
  const acyclicAround = (file: string): string[] =>
    componentsOf(file).flatMap(({ box }) =>
      nesting.markedWith('acyclic', box.element.id).map(({ id }) => id),
    );
  const known = lazy(() => [...graph.files, ...graph.away.keys()]);
  const filesOfBoxes = new Map<string, string[]>();
  // The way back may start in any file of a box, also in one that is not checked out.
  const wayBack = whileImported(dependencies, (target) => {
    const acyclicIds = acyclicAround(target);
    const isInside = (file: string): boolean => acyclicAround(file).some((id) => acyclicIds.includes(id));
    return getOrCreate(filesOfBoxes, acyclicIds.join('\0'), () =>
      acyclicIds.length > 0 ? known().filter(isInside) : [],
    );
  });
  return function* (entry: Entry) {
    const { file, target } = entry;
    if (target === undefined) return;
    const mayEndChain = (ban: Link): boolean =>
      isIndirect(ban) &&
      (architecture.placement.mayHoldPartOf(target) ||
        componentsOf(target).some(({ box }) => nesting.boxesAt(ban, 'to').includes(box)));
    if (componentsOf(file).some(({ box }) => architecture.bansOf(box).some(mayEndChain)))
      yield* reachedFrom(file);
    if (acyclicAround(file).some((id) => acyclicAround(target).includes(id))) yield* wayBack(entry);
  };
}

/** With `exports`, the finding for a file that is not public says which public file has the name. */
export function findBreaches(
  architecture: Architecture,
  context: RuleContext,
  exports?: ExportTable,
): Breaches {
  const refused: Ruling[] = [];
  const findings = importFindings(architecture, context, refused, exports);
  for (const file of architecture.hasComponents ? context.files : []) {
    const components = architecture.componentsOf(file).length;
    if (components > 1) findings.push(ambiguousFile(file, architecture));
    if (components === 0 && context.settings.consider !== 'diagram') findings.push(unplacedFile(file));
  }
  const searches = [...findChains(architecture, context.dependencies)];
  const cut = searches.filter(([, { cutShort }]) => cutShort.length > 0);
  const tangles = findTangles(architecture, context.dependencies);
  return {
    findings: findings.concat(
      ...searches.map(([, { chains }]) => chainFindings(architecture, chains)),
      tangles,
    ),
    warnings: [
      ...backwardsWarnings(architecture, refused, context),
      ...cut.map(([ban]) => tooManyChains(ban)),
    ],
    chains: searches.flatMap(([, { chains }]) => chains),
    tangles,
    restsOn: restsOnFor(architecture, context),
    undecided: new Set(cut.flatMap(([, { cutShort }]) => cutShort)),
  };
}
