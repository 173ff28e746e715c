// All that breaks a diagram.
import { getOrCreate, lazy } from '../../core/collections.js';
import { entriesOf, type Entry, printEntry } from '../../core/entry.js';
import { formatPlace } from '../../core/error.js';
import type { Warning } from '../../core/graph.js';
import { LIMITS } from '../../core/limits.js';
import type { Evaluation, Finding, RuleContext } from '../../core/rule.js';
import { formatNumber } from '../../core/words.js';
import type { Link } from '../../diagram/model.js';
import { reachability, whileImported } from '../structure/imports.js';
import { acyclicBoxes, findTangles, type TangledFinding } from './acyclic.js';
import type { Architecture } from './architecture.js';
import { type Chain, findChains } from './chains.js';
import { backwardsWarnings } from './doubts.js';
import { doubtfulAmong, judge, type Verdict } from './judge.js';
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
    message: `This file is in several components: ${claims.map(({ owner }) => owner.name).join(', ')}`,
    file,
    line: 1,
    column: 1,
    details: claims.map(
      ({ owner, pattern }) =>
        `${owner.name} has ${pattern.text} (${formatPlace(owner.component.element.place)})`,
    ),
    remedy: areTags
      ? 'Give each kind of tag a diagram of its own.'
      : 'Narrow one of the patterns, or draw one component inside the other.',
    group: 'Files in several components',
    strict: claims.some(({ owner }) => architecture.isStrict(owner.component)),
  };
}

function importFindings(architecture: Architecture, context: RuleContext, refused: Verdict[]): Finding[] {
  const { dependencies, settings } = context;
  const findings: Finding[] = [];
  // Thousands of findings share a few texts.
  const wordings = new Map<unknown, Wording>();
  for (const dependency of doubtfulAmong(architecture, dependencies, settings.consider)) {
    const verdict = judge(architecture, dependency, settings.consider);
    if (!verdict || verdict.allowed) continue;
    refused.push(verdict);
    const key = verdict.permission ?? `${verdict.from.name}\0${dependency.to}`;
    const { message, details, remedy, group, strict } = getOrCreate(wordings, key, () =>
      wordRefusal(architecture, verdict, dependency.to),
    );
    const { from: file, line, column } = dependency;
    for (const entry of entriesOf(dependency, { skipTypes: verdict.permission?.level === 'types' })) {
      findings.push({ entry, message, file, line, column, details, remedy, group, strict });
    }
  }
  return findings;
}

export function entryOfChain({ first, path }: Chain): string {
  return printEntry({ file: first.from, target: path.at(-1)! });
}

function chainFindings(architecture: Architecture, ban: Link, chains: readonly Chain[]): Finding[] {
  const wordings = new Map<unknown, Wording>();
  return chains.map((chain) => {
    const { verdict, path, first } = chain;
    const wording = getOrCreate(wordings, verdict.permission, () =>
      wordRefusal(architecture, verdict, path.at(-1)!, [ban]),
    );
    const { from: file, line, column } = first;
    const message = `${wording.message} (${path.join(' -> ')})`;
    return { ...wording, entry: entryOfChain(chain), message, file, line, column };
  });
}

function tooManyChains({ place: { file, line } }: Link): Warning {
  const message = `More than ${formatNumber(LIMITS.chains)} pairs of files break this ban, so each file is reported only with the nearest that it reaches.`;
  return { code: 'too-many-chains', message, file, line };
}

/** Undefined where each entry goes by its own file alone. */
function restsOnFor(architecture: Architecture, { dependencies, graph }: RuleContext): Evaluation['restsOn'] {
  const { ownersOf, nesting, bans } = architecture;
  const isIndirect = ({ words }: Link): boolean => words.has('indirect');
  if (!bans.some(isIndirect) && acyclicBoxes(architecture).length === 0) return undefined;
  const reachedFrom = reachability(dependencies);
  const acyclicAround = (file: string): string[] =>
    ownersOf(file).flatMap(({ component }) =>
      nesting.bearersOf('acyclic', component.element.id).map(({ id }) => id),
    );
  const known = lazy(() => [...graph.files, ...graph.away.keys()]);
  const filesOfBoxes = new Map<string, string[]>();
  // The way back may start in any file of a box, also in one that is not checked out.
  const wayBack = whileImported(dependencies, (target) => {
    const boxes = acyclicAround(target);
    const isInside = (file: string): boolean => acyclicAround(file).some((id) => boxes.includes(id));
    return getOrCreate(filesOfBoxes, boxes.join('\0'), () =>
      boxes.length > 0 ? known().filter(isInside) : [],
    );
  });
  return function* (entry: Entry) {
    const { file, target } = entry;
    if (target === undefined) return;
    const mayEndChain = (ban: Link): boolean =>
      isIndirect(ban) &&
      (architecture.placement.mayHoldPartOf(target) ||
        ownersOf(target).some(({ component }) => nesting.componentsAt(ban, 'to').includes(component)));
    if (ownersOf(file).some(({ component }) => architecture.bansOf(component).some(mayEndChain)))
      yield* reachedFrom(file);
    if (acyclicAround(file).some((id) => acyclicAround(target).includes(id))) yield* wayBack(entry);
  };
}

export function findBreaches(architecture: Architecture, context: RuleContext): Breaches {
  const refused: Verdict[] = [];
  const findings = importFindings(architecture, context, refused);
  for (const file of context.files) {
    const owners = architecture.ownersOf(file).length;
    if (owners > 1) findings.push(ambiguousFile(file, architecture));
    if (owners === 0 && context.settings.consider !== 'diagram') findings.push(unplacedFile(file));
  }
  const searches = [...findChains(architecture, context.dependencies)];
  const cut = searches.filter(([, { cutShort }]) => cutShort.length > 0);
  const tangles = findTangles(architecture, context.dependencies);
  return {
    findings: findings.concat(
      ...searches.map(([ban, { chains }]) => chainFindings(architecture, ban, chains)),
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
