import type { Dependency } from '../core/graph.js';

/** Visits the imports whose ends lie in different places. */
export function forEachCrossing<Place>(
  dependencies: readonly Dependency[],
  placeOf: (target: string) => Place,
  visit: (dependency: Dependency, from: Place, to: Place) => void,
  placeOfUsed = (dependency: Dependency): Place => placeOf(dependency.to),
): void {
  let file: string | undefined;
  let from: Place;
  dependencies.forEach((dependency) => {
    if (dependency.from !== file) from = placeOf((file = dependency.from));
    const to = placeOfUsed(dependency);
    if (from !== to) visit(dependency, from, to);
  });
}
