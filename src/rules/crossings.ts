// A loop over the imports that lead from one component, layer or slice to another.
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
    // The imports of one file follow each other, so its place is looked up once.
    if (dependency.from !== file) {
      file = dependency.from;
      from = placeOf(file);
    }
    const to = placeOfUsed(dependency);
    if (from !== to) visit(dependency, from, to);
  });
}
