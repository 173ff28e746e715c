// Divides a folder with very many tangled subfolders, such as a src/ with 40 that all use each other, into a few
// parts.
//
// Even a tangle has folders near its bottom, such as logger, and near its top, such as screens. So the folders are
// put in order, and then neighbours in that order are merged, the least important first. For example, the order
// screens, modals, hooks, api, logger might become the three parts (screens, modals), (hooks, api) and (logger).
import { leastFeedbackOrder } from '../core/ordering.js';
import type { Inventory } from './inventory.js';
import { merged } from './merging.js';
import type { Part } from './part.js';
import { Usage } from './usage.js';

export function inBands(parts: readonly Part[], most: number, code: Inventory): Part[] {
  const usage = Usage.among(parts, code);
  const order = leastFeedbackOrder(parts.map((user) => parts.map((used) => usage.valueWeight(user, used))));
  // A folder matters if it is large, or if many files use it.
  const bands = order.map((at) => {
    const part = parts[at]!;
    const importers = usage.usersOf(part).map((user) => usage.weight(user, part));
    return { part, importance: importers.reduce((a, b) => a + b, part.files.length) };
  });
  while (bands.length > most) {
    const costs = bands.slice(1).map((band, at) => band.importance + bands[at]!.importance);
    const cost = Math.min(...costs);
    const at = costs.indexOf(cost);
    bands.splice(at, 2, { part: merged([bands[at]!.part, bands[at + 1]!.part]), importance: cost });
  }
  return bands.map(({ part }) => part);
}
