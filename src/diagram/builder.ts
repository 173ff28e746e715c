// Collects the boxes and arrows that the PlantUML or the Mermaid reader finds, and makes a `Diagram` of them.
import { getOrCreate } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { LIMITS } from '../core/limits.js';
import { formatNumber } from '../core/text.js';
import { type Element, type Heads, type Line, type Link, oneLine } from './model.js';
import { argumentOf, classifyStereotype } from './stereotype.js';
import { arrowMistakes, arrowWordsIn, boxMistakes, boxWordOf } from './words.js';

/** A link as it is drawn, from left to right. */
export interface Drawn {
  readonly heads: Heads;
  readonly hidden: boolean;
  readonly stereotypes: readonly string[];
  /** The label of the link, without its stereotypes. */
  readonly label: string;
}

export function misleading(message: string, { file, line }: Line): Warning {
  return { code: 'misleading-arrow', message, file, line };
}

/** Collects the elements and links that a reader finds. */
export class DiagramBuilder {
  readonly elements = new Map<string, Element>();
  readonly links: Link[] = [];
  private readonly mistakes: Warning[] = [];
  /** The stereotypes of each element that are no patterns. */
  private readonly others = new Map<Element, string[]>();

  mention(id: string, kind: string, place: Line, parent?: string): Element {
    const known = this.elements.get(id);
    if (known) return known;
    if (this.elements.size >= LIMITS.diagramElements) {
      const problem = `The diagram has more than ${formatNumber(LIMITS.diagramElements)} elements.`;
      throw new ArchfreezeError(problem, 'Split it, or draw one box for many with (*).', place);
    }
    const element: Element = {
      id,
      name: id,
      kind,
      patterns: [],
      possiblePatterns: [],
      exclusions: [],
      publicFiles: [],
      words: new Set(),
      notes: [],
      parent,
      declared: false,
      place,
    };
    this.elements.set(id, element);
    return element;
  }

  addStereotypes(element: Element, stereotypes: readonly string[]): void {
    for (const stereotype of stereotypes) {
      const word = boxWordOf(stereotype);
      if (word) element.words.add(word);
      const kind = classifyStereotype(stereotype);
      const list = {
        pattern: element.patterns,
        'possible pattern': element.possiblePatterns,
        exclusion: element.exclusions,
        public: element.publicFiles,
        other: getOrCreate(this.others, element, () => []),
      }[kind];
      const text = kind === 'exclusion' || kind === 'public' ? argumentOf(stereotype) : stereotype;
      if (!list.includes(text)) list.push(text);
    }
  }

  /** Returns the links that it makes: two for two heads. */
  link(left: string, right: string, { heads, hidden, stereotypes, label }: Drawn, place: Line): Link[] {
    if (this.links.length >= LIMITS.diagramLinks) {
      const problem = `The diagram has more than ${formatNumber(LIMITS.diagramLinks)} arrows.`;
      throw new ArchfreezeError(problem, 'Draw one arrow from or to a group for many.', place);
    }
    const words = arrowWordsIn(stereotypes);
    const isForbidden = words.has('forbidden');
    const isHeadless = heads.every((head) => head === 'line');
    const text = oneLine(label);
    const linkOf = (from: string, to: string, head: Link['kind']): Link => ({
      from,
      to,
      kind: isForbidden ? 'ban' : head,
      hidden,
      words,
      notes: text === '' ? [] : [text],
      place,
    });
    const made: Link[] = [];
    if (heads[1] !== 'line' || isHeadless) made.push(linkOf(left, right, heads[1]));
    if (heads[0] !== 'line' || (isHeadless && isForbidden)) made.push(linkOf(right, left, heads[0]));
    this.links.push(...made);

    const isBan = made.some(({ kind }) => kind === 'ban');
    if (isBan || !isHeadless)
      for (const mistake of arrowMistakes(isBan, stereotypes, text)) this.warn(mistake, place);
    return made;
  }

  warn(mistake: string, place: Line): void {
    this.mistakes.push(misleading(mistake, place));
  }

  /** Once all is read, since only then is it known what is a group. */
  warnings(): Warning[] {
    const groups = new Set([...this.elements.values()].map(({ parent }) => parent));
    const ofBoxes = [...this.others].flatMap(([{ id, place }, stereotypes]) =>
      boxMistakes(groups.has(id), stereotypes).map((mistake) => misleading(mistake, place)),
    );
    const distinct = new Map(
      [...ofBoxes, ...this.mistakes].map((one) => [`${one.file}\0${one.line}\0${one.message}`, one]),
    );
    return [...distinct.values()];
  }
}
