// Spells a regular expression out as the list of its alternatives. ^src/(a|b)/ has two: "src/a/" and "src/b/".
import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import { messageOf } from '../../core/error.js';
import { CannotDraw } from './translation.js';

// Characters from the private range stand for what is not plain text.
export const ANY_TEXT = '\uE000';
export const ANY_NAME = '\uE001';
export const ANY_CHARACTER = '\uE002';
/** A name that must be the one that the importing file has in its path. */
export const SAME_NAME = '\uE003';
export const START = '\uE004';
export const END = '\uE005';

const MOST_ALTERNATIVES = 600;
const MOST_CHARACTERS_IN_CLASS = 6;

export interface Alternative {
  readonly text: string;
  /** Where in the text the groups that took part lie, in the order of their opening brackets. */
  readonly groups: readonly { readonly start: number; readonly end: number }[];
  /** The texts that a negative lookahead rules out. */
  readonly unless: readonly string[];
}

const EMPTY: Alternative = { text: '', groups: [], unless: [] };

function noGlobFor({ raw }: AST.Node): CannotDraw {
  return new CannotDraw(`No glob means the same as ${raw}.`);
}

function followedBy(before: Alternative, texts: readonly string[]): Alternative[] {
  return texts.map((text) => ({ ...before, text: before.text + text }));
}

/** Windows paths are never matched, so a backslash in a class is passed over. */
function charactersIn(node: AST.CharacterClass): string[] {
  return node.elements
    .map((element) => {
      if (element.type !== 'Character') throw noGlobFor(node);
      return String.fromCodePoint(element.value);
    })
    .filter((character) => character !== '\\');
}

function isAnyButSlash(node: AST.Node): boolean {
  return node.type === 'CharacterClass' && node.negate && charactersIn(node).join('') === '/';
}

function isDot(node: AST.Node): boolean {
  return node.type === 'CharacterSet' && node.kind === 'any';
}

function repeated(node: AST.Quantifier, before: Alternative): Alternative[] {
  const { element, min, max } = node;
  if (max === 1) return [...(min === 0 ? [before] : []), ...spell(element, before)];
  if (min > 1 || max !== Infinity) throw noGlobFor(node);
  if (isDot(element)) return followedBy(before, [ANY_TEXT]);
  if (isAnyButSlash(element)) return followedBy(before, [ANY_NAME]);
  const isFolder = ({ text }: Alternative): boolean => text === `${ANY_NAME}/` || text === `${ANY_TEXT}/`;
  const isGroup = element.type === 'Group' || element.type === 'CapturingGroup';
  if (!isGroup || !spell(element, EMPTY).every(isFolder)) throw noGlobFor(node);
  return followedBy(before, [...(min === 0 ? [''] : []), `${ANY_TEXT}/`]);
}

function asserted(node: AST.Assertion, before: Alternative): Alternative[] {
  if (node.kind === 'start') return before.text === '' ? followedBy(before, [START]) : [];
  if (node.kind === 'end') return followedBy(before, [END]);
  // After a wildcard, a lookahead could be tried at many places, and any one of them would do.
  const isAtOnePlace = !before.text.includes(ANY_TEXT) && !before.text.endsWith(ANY_NAME);
  if (node.kind !== 'lookahead' || !node.negate || !isAtOnePlace) throw noGlobFor(node);
  const ruledOut = spellEach(node.alternatives, { ...before, unless: [] });
  if (ruledOut.some(({ unless }) => unless.length > 0)) throw noGlobFor(node);
  return [{ ...before, unless: [...before.unless, ...ruledOut.map(({ text }) => text)] }];
}

function spell(node: AST.Element, before: Alternative): Alternative[] {
  if (isDot(node) || isAnyButSlash(node)) return followedBy(before, [ANY_CHARACTER]);
  switch (node.type) {
    case 'Character':
      return followedBy(before, [String.fromCodePoint(node.value)]);
    case 'CharacterClass': {
      const characters = charactersIn(node);
      if (node.negate || characters.length > MOST_CHARACTERS_IN_CLASS) throw noGlobFor(node);
      return followedBy(before, characters);
    }
    case 'Group':
      return spellEach(node.alternatives, before);
    case 'CapturingGroup':
      return spellEach(node.alternatives, before).map((after) => ({
        ...after,
        groups: after.groups.toSpliced(before.groups.length, 0, {
          start: before.text.length,
          end: after.text.length,
        }),
      }));
    case 'Quantifier':
      return repeated(node, before);
    case 'Assertion':
      return asserted(node, before);
    default:
      throw noGlobFor(node);
  }
}

function spellEach(alternatives: readonly AST.Alternative[], before: Alternative): Alternative[] {
  return alternatives.flatMap(({ elements, raw }) => {
    let spelt = [before];
    for (const element of elements) {
      spelt = spelt.flatMap((one) => spell(element, one));
      if (spelt.length > MOST_ALTERNATIVES)
        throw new CannotDraw(`${raw} would take more than ${MOST_ALTERNATIVES} globs.`);
    }
    return spelt;
  });
}

export function compileExpression(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new CannotDraw(`${messageOf(error)}.`);
  }
}

export function alternativesOf(source: string): Alternative[] {
  const { pattern } = parseRegExpLiteral(compileExpression(source));
  const goesOnAfterEnd = new RegExp(`${END}[^${END}]`);
  return spellEach(pattern.alternatives, EMPTY).filter(({ text }) => !goesOnAfterEnd.test(text));
}
