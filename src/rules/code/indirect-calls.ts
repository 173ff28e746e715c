// Follows calls through the project's own functions and methods.
import type { Declaration, Use } from '../../core/code.js';
import { groupBy, memoize } from '../../core/collections.js';
import { digraphOf, explore, traceBack } from '../../core/digraph.js';
import type { Finding } from '../../core/rule.js';
import { type Condition, withSome } from '../language/condition.js';
import type { Scope } from '../language/predicate.js';
import { reachability } from '../structure/imports.js';
import { type OtherSide, withOwner } from './targets.js';
import { labelOf, useFinding } from './use-findings.js';
import { bodiesOf, counts, UseQuery } from './uses.js';

class CallGraph {
  private readonly files: ReadonlySet<string>;

  constructor(
    private readonly scope: Scope,
    private readonly sought: UseQuery,
    private readonly isDemanded: boolean,
  ) {
    this.files = new Set(scope.context.graph.files);
  }

  callsBy(caller: Declaration): Use[] {
    return [...bodiesOf(caller), ...caller.members].flatMap((one) => this.callsIn(one.file).get(one) ?? []);
  }

  /** A ban looks into every implementation of a method. A demand cannot count on one of several. */
  calleesOf({ kind, target, targets }: Use): Declaration[] {
    const own = targets.filter(
      (one) => this.files.has(one.file) && !(kind === 'new' && one.kind === 'class'),
    );
    // What the target overrides does not run.
    const running = own.filter(
      (one) => one === target || !target.owner || one.name !== target.name || !one.owner,
    );
    const overriding = this.overridesOf(target);
    const hasNoBody = target.abstract || target.owner?.kind === 'interface';
    if (!this.isDemanded) return [...running, ...overriding];
    return hasNoBody && overriding.length === 1 ? overriding : running;
  }

  private readonly overridesOf = memoize(({ name, owner }: Declaration): Declaration[] =>
    owner && this.files.has(owner.file)
      ? this.scope
          .code!.declarationsNamed(name)
          .filter((one) => one.owner && [...one.owner.extends, ...one.owner.implements].includes(owner))
      : [],
  );

  private readonly isOwnMethod = memoize((name: string): boolean =>
    this.scope
      .code!.declarationsNamed(name)
      .some(({ kind, file }) => this.files.has(file) && (kind === 'method' || kind === 'function')),
  );

  private readonly callsIn = memoize((file: string) => {
    const memberName = (name: string): boolean => this.sought.memberName(name) || this.isOwnMethod(name);
    const calls = this.scope
      .code!.usesIn(file, { ...this.sought.filter, memberName, targetName: undefined })
      .filter((use) => counts('call', use, this.isDemanded));
    return groupBy(calls, ({ origin }) => origin);
  });
}

/** For each subject, a finding for each call of the target that it leads to. */
function search(
  scope: Scope,
  subjects: readonly Declaration[],
  sought: UseQuery,
  isDemanded: boolean,
): (subject: Declaration) => Finding[] {
  const graph = new CallGraph(scope, sought, isDemanded);
  const isHit = (use: Use): boolean => (isDemanded ? sought.isMeantBy(use) : sought.isUsedBy(use));
  const steps: { from: Declaration; to: Declaration; use: Use }[] = [];
  const hitsBy = new Map<Declaration, Use[]>();
  const reached = new Set(subjects);
  for (const from of reached) {
    for (const use of graph.callsBy(from)) {
      if (isHit(use)) hitsBy.set(from, [...(hitsBy.get(from) ?? []), use]);
      for (const to of isHit(use) ? [] : graph.calleesOf(use)) {
        steps.push({ from, to, use });
        reached.add(to);
      }
    }
  }
  const leadsToHit = explore(digraphOf(steps.map(({ from, to }) => [to, from])), hitsBy.keys());
  const useful = steps.filter(({ to }) => leadsToHit.has(to));
  const onward = digraphOf(useful.map(({ from, to }) => [from, to]));
  const stepsFrom = groupBy(useful, ({ from }) => from);

  return (subject) => {
    const cameFrom = explore(onward, [subject]);
    return [...cameFrom.keys()].flatMap((last) =>
      (hitsBy.get(last) ?? [])
        .filter(({ target }) => !withOwner(target).includes(subject))
        .map((hit) => {
          const way = traceBack(cameFrom, last).reverse();
          const first = way.length > 1 ? stepsFrom.get(subject)!.find(({ to }) => to === way[1])!.use : hit;
          // A wrapped function that is given by its name may lie in another file.
          const { origin, file, line, column } =
            first.file === subject.file
              ? first
              : { origin: subject, file: subject.file, line: subject.line, column: subject.column };
          const finding = useFinding({ ...hit, origin, file, line, column });
          const chain = [...way.map(labelOf), hit.target.qualifiedName].join(' -> ');
          return way.length > 1 ? { ...finding, message: `${finding.message} (${chain})` } : finding;
        }),
    );
  };
}

export function callIndirectly(otherSide: OtherSide): Condition<Declaration> {
  return withSome(`call ${otherSide.description}, directly or not`, (scope, subjects) => {
    const sought = new UseQuery(otherSide, scope);
    const imported = reachability(scope.context.dependencies);
    scope.restsOn.push(({ file }) => imported(file));
    const searchFor = memoize((isDemanded: boolean) => search(scope, subjects, sought, isDemanded));
    sought.noteIfUnknown(() => subjects.some((subject) => searchFor(false)(subject).length > 0));
    return (subject, isDemanded) => searchFor(isDemanded)(subject);
  });
}
