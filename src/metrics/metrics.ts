// The formulas of the coupling metrics by Lakos, Martin and Dowalil, as ArchUnit's user guide defines them.
import type { Declaration } from '../core/code.js';
import { sum } from '../core/collections.js';
import { explore } from '../core/digraph.js';

interface ComponentMetrics {
  readonly name: string;
  /** How many components it reaches, directly or not, itself included. */
  readonly dependsOn: number;
  /** Efferent coupling: how many other components it uses. */
  readonly ce: number;
  /** Afferent coupling: how many other components use it. */
  readonly ca: number;
  /** `ce / (ca + ce)`, or 1 with no coupling. */
  readonly instability: number;
  /** The share of interfaces and abstract classes among its exported classes and interfaces, or 0. */
  readonly abstractness: number;
  /** The distance from Martin's main sequence: `|abstractness + instability - 1|`. */
  readonly distance: number;
  /** The share of its top-level declarations that are exported, or 1. */
  readonly visibility: number;
}

export interface Metrics {
  /** Cumulative component dependency: the sum of `dependsOn`. */
  readonly ccd: number;
  /** Average component dependency: `ccd` per component. */
  readonly acd: number;
  /** `acd` per component. */
  readonly racd: number;
  /** `ccd` over that of a balanced binary tree of as many components. */
  readonly nccd: number;
  /** Average relative visibility: the mean of `visibility`. */
  readonly arv: number;
  /** Global relative visibility: the share of all top-level declarations that are exported. */
  readonly grv: number;
  readonly components: readonly ComponentMetrics[];
}

/** @internal */
export interface MeasuredComponent {
  readonly name: string;
  readonly uses: Set<MeasuredComponent>;
  /** Top-level ones. */
  readonly declarations: Declaration[];
}

function ratio(part: number, whole: number, otherwise: number): number {
  return whole === 0 ? otherwise : part / whole;
}

function visibilityOf(declarations: readonly Declaration[]): number {
  return ratio(declarations.filter(({ exported }) => exported).length, declarations.length, 1);
}

function abstractnessOf(declarations: readonly Declaration[]): number {
  const types = declarations.filter(
    ({ exported, kind }) => exported && (kind === 'class' || kind === 'interface'),
  );
  return ratio(
    types.filter(({ kind, abstract }) => abstract || kind === 'interface').length,
    types.length,
    0,
  );
}

/** @internal */
export function computeMetrics(parts: readonly MeasuredComponent[]): Metrics {
  const graph = new Map(parts.map((part) => [part, part.uses]));
  const components = parts.map((part) => {
    const ce = part.uses.size;
    const ca = parts.filter(({ uses }) => uses.has(part)).length;
    const instability = ratio(ce, ca + ce, 1);
    const abstractness = abstractnessOf(part.declarations);
    const distance = Math.abs(abstractness + instability - 1);
    return {
      name: part.name,
      dependsOn: explore(graph, [part]).size,
      ce,
      ca,
      instability,
      abstractness,
      distance,
      visibility: visibilityOf(part.declarations),
    };
  });
  const ccd = sum(components.map(({ dependsOn }) => dependsOn));
  const acd = ratio(ccd, parts.length, 0);
  // Each node of a tree is reached from itself and from those above it.
  const treeCcd = sum(parts.map((_, index) => Math.floor(Math.log2(index + 1)) + 1));
  return {
    ccd,
    acd,
    racd: ratio(acd, parts.length, 0),
    nccd: ratio(ccd, treeCcd, 0),
    arv: ratio(sum(components.map(({ visibility }) => visibility)), parts.length, 1),
    grv: visibilityOf(parts.flatMap(({ declarations }) => declarations)),
    components,
  };
}
