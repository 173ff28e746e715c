// Makes the message and the store entry for a forbidden call or access.
import type { Declaration, Use } from '../../core/code.js';
import { type Entry, printEntry } from '../../core/entry.js';
import type { Finding } from '../../core/rule.js';

export function keyOf({
  writtenKind: kind,
  file,
  qualifiedName,
}: Declaration): Pick<Entry, 'file' | 'declaration'> {
  return { file, declaration: kind === 'module' ? undefined : qualifiedName };
}

export function labelOf({ writtenKind: kind, qualifiedName }: Declaration): string {
  return kind === 'module' ? 'Top-level code' : qualifiedName;
}

const VERBS: Record<Use['kind'], string> = {
  call: 'call',
  new: 'construct',
  access: 'use',
  type: 'depend on',
};

function frameworkOf({ targets }: Use): string | undefined {
  const annotations = targets.flatMap((target) => target.annotations);
  const mark = annotations.find(({ name }) => /^framework(?:Artifact|Only)$/i.test(name));
  return mark && (mark.text.split('\n')[0]!.replace(/^["'`]|["'`]$/g, '') || 'a framework');
}

export function useFinding(use: Use, message?: string): Finding {
  const { origin, target, file, line, column } = use;
  const framework = frameworkOf(use);
  const aliased =
    target.kind === 'variable'
      ? use.targets.findLast(({ kind }) => kind === 'function' || kind === 'method')
      : undefined;
  const refusal = `may not ${VERBS[use.kind]} ${target.qualifiedName}${aliased ? `, which is ${aliased.qualifiedName}` : ''}`;
  const entryFor = (used: Declaration): string =>
    printEntry({ ...keyOf(origin), target: used.file, targetDeclaration: keyOf(used).declaration });
  return {
    entry: entryFor(target),
    formerEntries: use.alternatives.length > 0 ? use.alternatives.map(entryFor) : undefined,
    message:
      message ?? `${labelOf(origin)} ${refusal}${framework ? `, which exists only for ${framework}` : ''}`,
    file,
    line,
    column,
  };
}
