// The text and the JSON that `archfreeze sync` prints.
import { count } from '../core/text.js';
import type { DiagramSync } from '../sync/sync.js';
import { paintPatch, patchLines } from './patch.js';
import { paragraphs, type Style } from './style.js';

function patchOf({ file, before, after }: DiagramSync): string[] {
  const mark = before.byteOrderMark && before.encoding === 'utf-8' ? '\ufeff' : '';
  return patchLines(file, mark + before.text, mark + after, { context: 3, exact: true });
}

export function syncJson(syncs: readonly DiagramSync[], written: boolean): object {
  return {
    version: 1,
    written,
    changes: syncs.flatMap(({ file, changes }) => changes.map((change) => ({ file, ...change }))),
    notes: syncs.flatMap(({ file, notes }) => notes.map((message) => ({ file, message }))),
    patch: syncs
      .flatMap(patchOf)
      .map((line) => `${line}\n`)
      .join(''),
  };
}

/** `git apply` skips the words around a patch. */
export function formatSync(syncs: readonly DiagramSync[], written: boolean, style: Style): string {
  const changes = syncs.flatMap((sync) => sync.changes);
  const closing = written
    ? `Made ${count(changes.length, 'change')}.`
    : `${count(changes.length, 'change')}. Apply with "archfreeze sync --write".`;
  return paragraphs([
    ...syncs.flatMap((sync) => [
      [
        ...sync.changes.map(({ message, cycle }) => (cycle ? style.yellow : style.plain)(`${message}.`)),
        ...sync.notes.map(style.dim),
      ],
      paintPatch(patchOf(sync), style),
    ]),
    [changes.length > 0 ? closing : 'Nothing to sync.'],
  ]);
}
