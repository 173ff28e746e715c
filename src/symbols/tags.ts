// The JSDoc tags of a node.
import { ts } from 'ts-morph';
import type { Annotation } from '../core/code.js';
import { statementOf } from './syntax.js';

/** The compiler gives no node a comment that follows other code on its line, as in a one-line class. */
function tagsOnSameLine(node: ts.Node): Annotation[] {
  const source = node.getSourceFile();
  const statement = statementOf(node);
  const [, comment = ''] =
    /^[ \t]*\/\*\*(.*?)\*\/[ \t]*$/.exec(source.text.slice(statement.pos, statement.getStart(source))) ?? [];
  return [...comment.matchAll(/(?<!\S)@(\w+)([^@]*)/g)].map(([, name, text]) => ({
    name: name!,
    text: text!.trim(),
  }));
}

export function tagsOf(node: ts.Node): Annotation[] {
  // A comment at the top of a file is that of its first statement.
  if (ts.isSourceFile(node)) return [];
  const tags = ts.getJSDocTags(node);
  if (tags.length === 0) return tagsOnSameLine(node);
  return tags.map(({ tagName, comment }) => ({
    name: tagName.text,
    text: ts.getTextOfJSDocComment(comment)?.trim() ?? '',
  }));
}

export function hasTag(node: ts.Node, wanted: string): boolean {
  // Most nodes have no comment at all, which their leading text shows at little cost.
  const { pos } = statementOf(node);
  return (
    node.getSourceFile().text.slice(pos, node.getStart()).includes(`@${wanted}`) &&
    tagsOf(node).some(({ name }) => name === wanted)
  );
}
