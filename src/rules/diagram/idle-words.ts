// Warnings for the arrows, bans and words of a diagram that have no effect.
import type { Warning } from '../../core/graph.js';
import { misleading } from '../../diagram/builder.js';
import { type Element, isPermit, type Link } from '../../diagram/model.js';
import type { Architecture } from './architecture.js';
import { type Box, isOverlapping } from './box.js';
import { nameOfEnd } from './wording.js';

interface End {
  readonly name: string;
  readonly element: Element;
  readonly boxes: readonly Box[];
}

function endsOf(architecture: Architecture, link: Link): [End, End] {
  const endAt = (end: 'from' | 'to'): End => ({
    name: nameOfEnd(architecture, link[end]),
    element: architecture.binding.elements.get(link[end])!,
    boxes: architecture.nesting.boxesAt(link, end),
  });
  return [endAt('from'), endAt('to')];
}

function holdsOnlyPackages({ patterns }: Box): boolean {
  return patterns.every(({ outside }) => outside);
}

function whyNoSameName({ placement }: Architecture, ends: readonly End[], word: string): string | undefined {
  const single = ends.find(({ boxes }) => !boxes.some((one) => placement.isMany(one)));
  return single && `"${word}" has no effect: ${single.name} is no (*) box.`;
}

function whyBanIsIdle(architecture: Architecture, ban: Link): string | undefined {
  const ends = endsOf(architecture, ban);
  const [from] = ends;
  const empty = ends.find(({ boxes }) => boxes.length === 0);
  if (empty) return `This ban has no effect: ${empty.name} stands for no code.`;
  if (from.boxes.every(holdsOnlyPackages))
    return `This ban has no effect: ${from.name} holds only packages, whose imports are not read. A ban points from the user to the used.`;
  const [only, second] = from.boxes as [Box, Box?];
  if (ban.from === ban.to && !second && !architecture.placement.isMany(only) && !isOverlapping(only))
    return `This ban has no effect: ${from.name} may always use itself. To keep its files apart, mark it "overlapping".`;
  return ban.words.has('except-same') ? whyNoSameName(architecture, ends, 'except-same') : undefined;
}

function whyPermitIsIdle(architecture: Architecture, permit: Link): string | undefined {
  const ends = endsOf(architecture, permit);
  const overlapping = ends.find(({ boxes }) => boxes.length > 0 && boxes.every(isOverlapping));
  if (overlapping)
    return `This arrow has no effect: ${overlapping.name} is overlapping, and only bans may start or end at such a box.`;
  // A group of outside systems is often drawn as decoration, with arrows that point at it.
  const hasMembers = ({ id }: Element): boolean =>
    [...architecture.binding.elements.values()].some(({ parent }) => parent === id);
  const empty = ends.find(
    ({ element, boxes }, at) => element.isGroup && boxes.length === 0 && (at === 0 || !hasMembers(element)),
  );
  if (empty) return `This arrow has no effect: the group ${empty.name} holds no code.`;
  return permit.words.has('same') ? whyNoSameName(architecture, ends, 'same') : undefined;
}

function whyWordsAreIdle(architecture: Architecture, element: Element, inside: readonly Box[]): string[] {
  const { id, words, publicFiles, exclusions } = element;
  const name = nameOfEnd(architecture, id);
  const own = inside.find((box) => box.element === element);
  const written = [
    ...(['acyclic', 'strict', 'warn'] as const).filter((word) => words.has(word)),
    ...publicFiles.map((glob) => `public:${glob}`),
  ];
  const needPatterns = [
    ...(words.has('overlapping') ? ['overlapping'] : []),
    ...exclusions.map((text) => `!${text}`),
  ];
  const reasons: [words: readonly string[], reason: string][] = [];
  if (!own) reasons.push([needPatterns, `${name} has no pattern of its own`]);
  if (inside.length === 0) reasons.push([written, `${name} stands for no code`]);
  else if (inside.every(holdsOnlyPackages)) reasons.push([written, `${name} holds only packages`]);
  else if (inside.every(isOverlapping)) {
    reasons.push([written.filter((word) => word.startsWith('public:')), `${name} is overlapping`]);
    const breaksNothing = inside.every(
      (box) => architecture.bansOf(box).length === 0 && !architecture.has('acyclic', box),
    );
    if (breaksNothing)
      reasons.push([
        written.filter((word) => word === 'warn' || word === 'strict'),
        `${name} is overlapping, and no ban starts at it`,
      ]);
  }
  return reasons.flatMap(([[word], reason]) =>
    word === undefined ? [] : `"${word}" has no effect: ${reason}.`,
  );
}

export function idleWordWarnings(architecture: Architecture): Warning[] {
  const { binding, nesting } = architecture;
  const ofLinks = binding.links.flatMap((link) => {
    const isDrawnPermit = isPermit(link) && !link.hidden;
    const message =
      link.kind === 'ban'
        ? whyBanIsIdle(architecture, link)
        : isDrawnPermit
          ? whyPermitIsIdle(architecture, link)
          : undefined;
    return message === undefined ? [] : misleading(message, link.place);
  });
  const ofBoxes = [...binding.elements.values()]
    .filter(({ words, publicFiles, exclusions }) => words.size + publicFiles.length + exclusions.length > 0)
    .flatMap((element) => {
      const inside = binding.boxes.filter((box) => nesting.isWithin(box, element.id));
      return whyWordsAreIdle(architecture, element, inside).map((message) =>
        misleading(message, element.place),
      );
    });
  return [...ofLinks, ...ofBoxes];
}
