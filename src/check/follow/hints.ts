// The sentences that tell an author why a new violation is not old debt, although it looks like it. One example is
// "This looks like a copy of save() in order.ts".
import { WHOLE_MODULE } from '../../graph/outline/outline.js';
import type { Debt, Fresh, Frozen } from './debt.js';
import type { Code } from './likeness.js';

function labelOf({ block }: Code): string {
  if (block.kind === 're-export') return `the re-export of ${block.name}`;
  if (block.kind !== 'declaration') return block.kind === 'markup' ? 'the markup' : 'the top-level code';
  return block.bodyStart > block.start ? `${block.name}()` : block.name;
}

export function copyOf(original: Code): string {
  return `This looks like a copy of ${labelOf(original)} in ${original.file}, which is still there. A copy is new debt.`;
}

export function otherComponent(old: Code, { file }: Fresh, debt: Debt): string {
  const [from, to] = [old.file, file].map((one) => debt.componentOf(one) ?? 'no component');
  return `This looks like ${labelOf(old)} from ${old.file}, but its debt does not follow it from ${from} to ${to}.`;
}

export function partlyNew(inherited: Frozen, code: Code | undefined): string {
  const rest = code ? `${labelOf(code)} is new and uses it too` : 'another import of it is new';
  return `Some code that uses this import came from ${inherited.file} with its debt, but ${rest}.`;
}

export function otherName({ target }: Frozen, name: string): string {
  const taken = name === WHOLE_MODULE ? 'this code' : `"${name}"`;
  return `This file's import of ${target} is frozen, but it did not take ${taken} from there.`;
}

export function namesake(goneFile: string): string {
  return `${goneFile} had such an entry and is gone, but this file has other code. The same name is not enough.`;
}

export function complied(gone: string, present: Code): string {
  return `${gone} had such an entry and is gone, but ${labelOf(present)} was there before and kept the rule.`;
}
