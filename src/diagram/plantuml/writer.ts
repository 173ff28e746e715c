// Works out the edits that `sync` makes to a PlantUML diagram, such as adding or removing an arrow.
import {
  type Diagram,
  type DiagramWriter,
  type Edit,
  type Element,
  isPermit,
  type Line,
  type Link,
  type NewBox,
} from '../model.js';
import { indentOf } from '../spelling.js';
import { unescapeStereotype } from '../stereotype.js';
import { STEREOTYPE } from './statement.js';
import { boxText, endText, stereotypeText } from './text.js';

function withoutHead(text: string, side: 'left' | 'right'): string {
  return side === 'left' ? text.replace(/(?<!<)<(?=[-.=])/, '') : text.replace(/(?<=[-.=])>(?!>)/, '');
}

export class PlantUmlWriter implements DiagramWriter {
  readonly exampleBox = '[Web] <<src/web/**>>';

  constructor(
    private readonly diagram: Pick<Diagram, 'file' | 'elements' | 'links'>,
    private readonly rows: readonly string[],
  ) {}

  wordText(word: string): string {
    return `<<${word}>>`;
  }

  arrowText(from: Element, to: Element, words: readonly string[] = []): string {
    const label = words.length > 0 ? ` : ${words.map((word) => this.wordText(word)).join(' ')}` : '';
    return `${endText(from)} --> ${endText(to)}${label}`;
  }

  addArrows(pairs: readonly (readonly [Element, Element])[]): Edit {
    const isC4 = this.diagram.links.some(
      (link) => isPermit(link) && /^(?:Bi)?Rel\w*\(/.test(link.place.text),
    );
    const texts = pairs.map(([from, to]) =>
      isC4 ? `Rel(${from.id}, ${to.id}, "uses")` : this.arrowText(from, to),
    );
    return this.insertion(texts, this.lastArrow());
  }

  addBox(box: NewBox, neighbour: Element | undefined): Edit {
    const text = box.patterns.length > 0 ? boxText(box) : `[${box.name}]`;
    const place = neighbour?.declared && this.owns(neighbour.place) ? neighbour.place : undefined;
    const goesOn =
      place &&
      (/[[{]$/.test(place.text) ||
        /^\s*(?:\{|note\s+(?:left|right|top|bottom)\s*(?::|$))/i.test(this.row(place.lastLine + 1)));
    return this.insertion([text], goesOn ? undefined : place);
  }

  replacePattern({ place }: Element, from: string, to: string): Edit | undefined {
    if (!this.owns(place)) return undefined;
    const row = this.row(place.line);
    const inStereotype = row.replace(new RegExp(STEREOTYPE, 'g'), (whole, text: string) =>
      unescapeStereotype(text) === from ? stereotypeText(to) : whole,
    );
    const changed = inStereotype !== row ? inStereotype : row.replace(`"${from}"`, () => `"${to}"`);
    return changed === row ? undefined : { line: place.line, count: 1, lines: [changed] };
  }

  removeLinks(place: Line, links: readonly Link[], keep: readonly Element[]): Edit | { obstacle: string } {
    if (!this.owns(place)) return { obstacle: 'it is in an included file' };
    const { line, lastLine } = place;
    const row = this.row(line);
    const drawn = this.diagram.links.filter((link) => link.place === place);
    const oneWay =
      links.length < drawn.length
        ? withoutHead(row, links[0]!.from === drawn[0]!.from ? 'right' : 'left')
        : undefined;
    if (oneWay === row) return { obstacle: 'it is used the other way' };
    if (/^\s*note\b.*\bon link\b/i.test(this.row(lastLine + 1))) return { obstacle: 'it has a note' };
    if (/\/'|'\//.test(row)) return { obstacle: 'its line holds a comment' };
    if (oneWay !== undefined) return { line, count: 1, lines: [oneWay] };
    return { line, count: lastLine - line + 1, lines: keep.map(({ id }) => `${indentOf(row)}[${id}]`) };
  }

  private row(line: number): string {
    return this.rows[line - 1] ?? '';
  }

  private owns({ file }: Line): boolean {
    return file === this.diagram.file;
  }

  /** The line before which new statements can always go. */
  private get end(): number {
    const closing = this.rows.findLastIndex((row) => /^\s*@end/i.test(row));
    return closing >= 0 ? closing + 1 : this.rows.length + (this.rows.at(-1) === '' ? 0 : 1);
  }

  private insertion(texts: readonly string[], after: Line | undefined): Edit {
    const indent = after ? indentOf(this.row(after.line)) : '';
    return {
      line: after ? after.lastLine + 1 : this.end,
      count: 0,
      lines: texts.map((text) => indent + text),
    };
  }

  /** The line of the last arrow, if a new arrow can safely be added after it. */
  private lastArrow(): Line | undefined {
    const { links, elements } = this.diagram;
    const last = links.findLast(({ place }) => this.owns(place))?.place;
    if (!last) return undefined;
    const isFollowed =
      this.rows.slice(last.lastLine, this.end - 1).some((row) => /^\s*(?:[}!]|note\b)|\/'/i.test(row)) ||
      elements.some(({ place }) => this.owns(place) && place.line > last.line);
    return isFollowed ? undefined : last;
  }
}
