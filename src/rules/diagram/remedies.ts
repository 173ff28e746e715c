// Finds the narrowest change to a diagram that would allow an import. That is the arrow which a failing check
// proposes.
import { getOrCreate, memoize } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import type { Finding } from '../../core/rule.js';
import type { ArrowWord } from '../../diagram/model.js';
import type { Architecture } from './architecture.js';
import type { Box } from './box.js';
import { isCatchAll, ownFolderFinder } from './catch-all.js';
import type { Ruling } from './judge.js';

export type Remedy = Pick<Finding, 'remedy' | 'widerRemedy'>;

export const LIFT_THE_BAN = 'Change the code, or lift the ban if the design has changed.';

export class Remedies {
  private readonly ownFolderOf: (file: string) => string | undefined;
  /** Thousands of findings share a few texts. */
  private readonly arrows = new Map<string, Remedy>();

  constructor(
    private readonly architecture: Architecture,
    files: readonly string[],
  ) {
    this.ownFolderOf = ownFolderFinder(architecture, files);
  }

  /** `typeOnly` says whether all of the file's imports of this target are. */
  forImport({ from, to, bans }: Ruling, target: string, typeOnly: boolean): Remedy {
    if (bans.length > 0) return { remedy: LIFT_THE_BAN };
    if (!to && isOutside(target))
      return { remedy: `Change the code, or draw a box for ${target} and an arrow to it.` };
    if (!to || this.catchesAll(to.box)) return { remedy: this.newBoxFor(target) };

    const words: ArrowWord[] = [];
    if (typeOnly) words.push('type-only');
    if (from.instance !== '' && from.instance === to.instance) words.push('same');
    const key = [from.box.element.id, to.box.element.id, ...words].join('\0');
    return getOrCreate(this.arrows, key, () => ({
      remedy: this.draw(from.box, to.box, words),
      widerRemedy: words.length > 0 ? this.draw(from.box, to.box, []) : undefined,
    }));
  }

  private readonly catchesAll = memoize((box: Box) => isCatchAll(this.architecture, box));

  private readonly newBoxFor = memoize((file: string): string => {
    const folder = this.ownFolderOf(file);
    return folder === undefined
      ? `Change the code, move ${file} into a component, or give it a box of its own and draw an arrow to that.`
      : `Change the code, or run "archfreeze sync" to give the folder ${folder} a box of its own.`;
  });

  private draw(from: Box, to: Box, words: readonly ArrowWord[]): string {
    const arrow = this.architecture.binding.diagram.writer.arrowText(from.element, to.element, words);
    return `Change the code, or draw "${arrow}" if the design has changed.`;
  }
}
