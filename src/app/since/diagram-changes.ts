// Compares two diagrams by what they say about the same code.
import { groupBy } from '../../core/collections.js';
import { isOutside } from '../../core/paths.js';
import type { RuleContext } from '../../core/rule.js';
import { count, listSome } from '../../core/words.js';
import type { SourcePlace } from '../../diagram/model.js';
import type { Architecture } from '../../rules/diagram/architecture.js';
import { judge } from '../../rules/diagram/judge.js';
import type { Baseline } from './baseline.js';
import { samplesOf } from './samples.js';

/** A file or package, by the names that each diagram knows it by. */
interface Probe {
  readonly then: string;
  readonly now: string;
  readonly madeUp?: boolean;
}

export interface DiagramChange {
  readonly message: string;
  readonly place?: SourcePlace;
}

/** A file is looked up by its old path only where a pattern followed it to the new one. */
function realProbes(
  before: Architecture,
  after: Architecture,
  { files, dependencies }: RuleContext,
  baseline: Baseline,
): Probe[] {
  const origins = new Map([...baseline.renames()].map(([from, to]) => [to, from]));
  return [...new Set([...files, ...dependencies.map(({ to }) => to)])].map((now) => {
    const origin = origins.get(now);
    const idAt = (architecture: Architecture, file: string): string | undefined =>
      architecture.ownersOf(file)[0]?.component.element.id;
    const wasFollowed =
      origin !== undefined &&
      idAt(before, origin) !== idAt(after, origin) &&
      idAt(before, now) !== idAt(after, now);
    return { then: wasFollowed ? origin : now, now };
  });
}

function madeUpProbes(architectures: readonly Architecture[], all: boolean): Probe[] {
  return architectures
    .flatMap(({ binding }) => binding.components)
    .flatMap(({ patterns, required }) =>
      patterns.filter(({ outside, text }) => outside || !required || (all && text.includes('(*'))),
    )
    .flatMap(samplesOf)
    .map((sample) => ({ then: sample, now: sample, madeUp: true }));
}

function coverageLost(
  before: Architecture,
  after: Architecture,
  probes: readonly Probe[],
  { settings }: RuleContext,
): DiagramChange[] {
  const staysInScope = (target: string): boolean =>
    settings.consider === 'all' || (settings.consider === 'project' && !isOutside(target));
  const lost = probes.filter(
    ({ then, now }) =>
      before.ownersOf(then).length > 0 && after.ownersOf(now).length === 0 && !staysInScope(now),
  );
  return [...groupBy(lost, ({ then }) => before.ownersOf(then)[0]!.component)].map(
    ([{ name, patterns }, some]) => {
      const real = some.filter(({ madeUp }) => !madeUp).map(({ now }) => now);
      const what =
        real.length > 0
          ? `${count(real.length, isOutside(real[0]!) ? 'package' : 'file')} of ${name}: ${listSome(real)}`
          : `${name} (${patterns.map(({ text }) => text).join(', ')})`;
      return { message: `The diagram covers less. It no longer covers ${what}.` };
    },
  );
}

export function compareDiagrams(
  before: Architecture,
  after: Architecture,
  context: RuleContext,
  baseline: Baseline,
): DiagramChange[] {
  const real = realProbes(before, after, context, baseline);
  const changes = new Map(
    coverageLost(before, after, [...real, ...madeUpProbes([before], false)], context).map((change) => [
      change.message,
      change,
    ]),
  );
  const ownersIn = (architecture: Architecture, target: string): string =>
    architecture
      .ownersOf(target)
      .map(({ component, instance }) => `${component.element.id}\0${instance}`)
      .join('\0');
  const probes = [...real, ...madeUpProbes([before, after], true)];
  // Files with the same owners in both diagrams get the same verdicts, so one speaks for all.
  const speakers = [
    ...groupBy(
      probes,
      ({ then, now }) => `${isOutside(now)}\n${ownersIn(before, then)}\n${ownersIn(after, now)}`,
    ).values(),
  ].map((same) => same[0]!);
  const { consider } = context.settings;
  for (const from of speakers.filter(({ now }) => !isOutside(now))) {
    for (const to of speakers) {
      for (const typeOnly of [false, true]) {
        const was = judge(before, { from: from.then, to: to.then, typeOnly }, consider);
        const is =
          was?.allowed === false
            ? judge(after, { from: from.now, to: to.now, typeOnly }, consider)
            : undefined;
        if (!was || !is?.allowed) continue;
        const used = was.to?.component.name ?? is.to!.component.name;
        const message = `The diagram permits more: ${was.from.component.name} may now use ${typeOnly ? 'the types of ' : ''}${was.from.component === was.to?.component ? 'another ' : ''}${used}.`;
        changes.set(message, {
          message,
          place: is.permission?.links[0]?.place ?? is.from.component.element.place,
        });
        break;
      }
    }
  }
  return [...changes.values()];
}
