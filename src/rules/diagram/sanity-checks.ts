// Catches a diagram that would check less than it seems to. Examples are a box that matches no file, and arrows that
// all point the wrong way.
import { ArchfreezeError } from '../../core/error.js';
import { awayAround, type Graph, type Warning } from '../../core/graph.js';
import { fixedPart } from '../../core/narrowing.js';
import { folderOf, foldersAbove, nameOf } from '../../core/paths.js';
import { endsInFileName } from '../../core/pattern.js';
import type { RuleContext } from '../../core/rule.js';
import { count, didYouMean, formatNumber, nearest } from '../../core/text.js';
import type { Link } from '../../diagram/model.js';
import type { Architecture, Permission } from './architecture.js';
import { type Binding, matcherFor } from './binding.js';
import { isOverlapping, patternTextsOf } from './box.js';
import { type BoxPattern, mayMatchNothing } from './box-pattern.js';
import type { Ruling } from './judge.js';

function suggestion(pattern: BoxPattern, { catalog }: Binding, graph: Graph): string {
  if (pattern.kind === 'file name') return '';
  if (pattern.kind === 'tag') {
    const tag = nearest(pattern.text.slice('tag:'.length), [...catalog.projects().values()].flat());
    return tag === undefined ? 'No project has a tag. ' : `The nearest tag is ${tag}. `;
  }
  const away = awayAround(graph, fixedPart(pattern.shapes[0]!).join('/'));
  if (away) return `${away} is not checked out, or is a link to nothing. `;
  const folders = [
    ...new Set([...new Set(graph.files.map(folderOf))].flatMap((folder) => foldersAbove(`${folder}/.`))),
  ];
  const shape = pattern.shapes[0]!;
  const folder = nearest(fixedPart(shape).join('/'), shape[0] === '**' ? folders.map(nameOf) : folders);
  return folder === undefined ? '' : `The nearest folder is ${folder}. `;
}

/** Throws if the diagram would check nothing, or less than it seems to. Lesser problems are returned as warnings. */
export function requireMatches(binding: Binding, graph: Graph, allowEmpty: boolean): Warning[] {
  const { boxes, diagram, catalog } = binding;
  const { exampleBox } = diagram.writer;
  if (boxes.every(({ patterns }) => patterns.every(({ outside }) => outside))) {
    const remedy = `Bind a box to code, as in ${exampleBox}.`;
    throw new ArchfreezeError('The diagram has no component.', remedy, { file: diagram.file, line: 1 });
  }
  const matches = matcherFor(graph);
  const isMissed = (pattern: BoxPattern): boolean =>
    !mayMatchNothing(pattern) && !matches(pattern) && !(pattern.kind === 'tag' && catalog.lacksProjects());
  return boxes.flatMap((box) => {
    const { element, name, patterns, required } = box;
    // A text such as *.server.* is two patterns, and it is enough that one of them matches.
    const texts = [...new Set(patterns.map(({ text }) => text))];
    const isUnmatched = (text: string): boolean =>
      patterns.filter((one) => one.text === text).every(isMissed);
    const unmatched = required && !allowEmpty ? texts.filter(isUnmatched) : [];
    if (unmatched.length === texts.length) {
      const problem = `${name} matches no file: ${patternTextsOf(box).join(', ')}`;
      const remedy = `${suggestion(patterns[0]!, binding, graph)}Fix the ${binding.byFolderName ? 'name' : 'pattern'}, or add ${diagram.writer.wordText('planned')} if the code is yet to come.`;
      throw new ArchfreezeError(problem, remedy, element.place);
    }
    const { file, line } = element.place;
    return unmatched.map((text) => ({
      code: 'unmatched-pattern',
      message: `${text} of ${name} matches no file.`,
      file,
      line,
    }));
  });
}

/** Throws for a box of file names that other boxes leave no file. */
export function requireOwnFiles({ binding, nesting, placement }: Architecture, { graph }: RuleContext): void {
  for (const { element, name, patterns } of binding.boxes.filter((box) => !isOverlapping(box))) {
    if (!patterns.every(({ text }) => endsInFileName(text))) continue;
    const isMatched = (file: string): boolean =>
      patterns.some((pattern) => pattern.match(file) !== undefined);
    const isOwn = (file: string): boolean =>
      placement.componentsOf(file).some(({ box }) => nesting.isWithin(box, element.id));
    const first = graph.files.find(isMatched);
    if (first === undefined || graph.files.some(isOwn)) continue;
    const [rival] = placement.claimsOn(first);
    const isByPath = patterns.some(({ kind }) => kind === 'place');
    // A folder's pattern takes nothing from a file name, so such a box is limited by its group.
    if (isByPath ? rival?.pattern.kind === 'test' : element.words.has('planned') || graph.away.size > 0)
      continue;
    const problem = rival
      ? `${name} has no file: ${first} goes to ${rival.component.name}, by ${rival.pattern.text}.`
      : `${name} has no file within its group.`;
    const remedy = isByPath
      ? `Write the file name alone, as ${nameOf(patterns[0]!.text)}, which wins over folders.`
      : `Fix the pattern, or add ${binding.diagram.writer.wordText('planned')} if the code is yet to come.`;
    throw new ArchfreezeError(problem, remedy, element.place);
  }
}

/** Throws for a diagram of only bans, none of which has code at both ends. */
export function requireABan({ isOpen, hasComponents, bans, nesting, binding }: Architecture): void {
  const isBetweenCode = (ban: Link): boolean =>
    nesting.boxesAt(ban, 'from').length > 0 && nesting.boxesAt(ban, 'to').length > 0;
  const hasAcyclic = [...binding.elements.values()].some(({ words }) => words.has('acyclic'));
  if (!hasComponents && bans.length === 0 && !hasAcyclic) {
    const problem = 'The diagram forbids nothing: all its boxes are overlapping, and it has no ban.';
    throw new ArchfreezeError(problem, 'Draw a ban, as in A --x B.', { file: binding.diagram.file, line: 1 });
  }
  if (!isOpen || hasAcyclic || bans.some(isBetweenCode)) return;
  const [ban] = bans as [Link];
  const end = nesting.boxesAt(ban, 'from').length === 0 ? ban.from : ban.to;
  const ids = binding.boxes.map(({ element }) => element.id);
  const problem = `The diagram has only bans, and forbids nothing: "${end}" stands for no code.`;
  throw new ArchfreezeError(
    problem,
    `${didYouMean(end, ids)}Fix the name, or give the box a pattern.`,
    ban.place,
  );
}

const LEAST_AGAINST_FOR_EACH_ALONG = 4;

function goesAlongArrows(architecture: Architecture, file: string, target: string): boolean {
  const from = architecture.componentsOf(file)[0];
  const to = from && architecture.componentsOf(target)[0];
  return to !== undefined && to !== from && architecture.permission(from!, to).routes.length > 0;
}

/** `refused` has one ruling for each import that is not permitted. */
export function backwardsWarnings(
  architecture: Architecture,
  refused: readonly Ruling[],
  { dependencies }: RuleContext,
): Warning[] {
  const wayBack = ({ from, to, permission, bans }: Ruling): Permission | undefined =>
    to && permission!.level === 'none' && bans.length === 0 ? architecture.permission(to, from) : undefined;
  const against = refused.flatMap((ruling) => wayBack(ruling)?.routes[0]?.last ?? []);
  // Imports against a single arrow are ordinary debt, unless the arrow has no other use.
  const arrows = new Set(against).size;
  const { file, writer } = architecture.binding.diagram;
  if (against.length < 2 || (arrows < 2 && !writer.reversal)) return [];
  const mostAlong = arrows < 2 ? 0 : against.length / LEAST_AGAINST_FOR_EACH_ALONG;
  let along = 0;
  for (const { from, to } of dependencies) {
    if (goesAlongArrows(architecture, from, to)) along++;
    if (along > mostAlong) return [];
  }
  const remedy = writer.reversal
    ? `If its arrows point from the used to the user, add "${writer.reversal}", or take that out.`
    : 'An arrow points from the user to the used.';
  const message = `The diagram may be drawn backwards: ${count(against.length, 'import')} go against its arrows, and ${formatNumber(along)} along them. ${remedy}`;
  return [{ code: 'backwards-diagram', message, file, line: against[0]!.place.line }];
}
