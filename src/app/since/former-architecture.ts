import type { RuleSettings } from '../../core/rule.js';
import { Architecture, type Claim, type Owner } from '../../rules/diagram/architecture.js';
import type { Binding } from '../../rules/diagram/binding.js';
import type { Baseline } from './baseline.js';

function patternsOf({ binding }: Architecture): Set<string> {
  return new Set(binding.components.flatMap(({ patterns }) => patterns.map(({ text }) => text)));
}

/** The diagram of the merge base. Where a pattern followed its folder to a new place, files count as not moved. */
export class FormerArchitecture extends Architecture {
  private readonly formerPaths = new Map<string, string>();

  constructor(
    binding: Binding,
    hiddenArrows: RuleSettings['hiddenArrows'],
    today: Architecture,
    files: Iterable<string>,
    baseline: Baseline,
  ) {
    super(binding, hiddenArrows);
    const [oldPatterns, patterns] = [patternsOf(this), patternsOf(today)];
    const underNewPatterns = [...files]
      .filter((file) => !baseline.files().has(file))
      .flatMap((file) =>
        today
          .claimsOn(file)
          .slice(0, 1)
          .map((claim) => ({ file, ...claim })),
      )
      .filter(({ pattern }) => !oldPatterns.has(pattern.text));
    const idOf = ({ component }: Owner): string => component.element.id;

    const examples = new Map<Owner, string | undefined>();
    for (const { file, owner } of underNewPatterns) {
      const origin = baseline.origins().get(file);
      const [old] = origin === undefined ? [] : this.claimsOn(origin);
      if (!old || (patterns.has(old.pattern.text) && idOf(old.owner) !== idOf(owner))) continue;
      this.formerPaths.set(file, origin!);
      examples.set(owner, origin);
    }
    // Other files there are new to the moved folder, or changed too much to be known again.
    for (const { file, owner } of underNewPatterns.filter((one) => !this.formerPaths.has(one.file))) {
      if (!examples.has(owner)) examples.set(owner, this.fileOfReplacedPattern(owner, patterns, baseline));
      const example = examples.get(owner);
      if (example !== undefined) this.formerPaths.set(file, example);
    }
  }

  override claimsOn(target: string): Claim[] {
    return super.claimsOn(this.formerPaths.get(target) ?? target);
  }

  private fileOfReplacedPattern(
    { component, instance }: Owner,
    patterns: ReadonlySet<string>,
    baseline: Baseline,
  ): string | undefined {
    const old = this.binding.components.find(({ element }) => element.id === component.element.id);
    const replaced = old?.patterns.filter(({ text }) => !patterns.has(text)) ?? [];
    if (replaced.length === 0) return undefined;
    return [...baseline.files()].find(
      (file) =>
        replaced.some((pattern) => pattern.match(file) === instance) &&
        this.claimsOn(file)[0]?.owner.component === old,
    );
  }
}
