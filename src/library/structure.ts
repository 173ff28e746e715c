// The words that start a rule on the import graph.
import type { ArchRule } from '../rules/arch-rule.js';
import { DiagramRule } from '../rules/diagram/diagram-rule.js';
import { Subjects } from '../rules/language/chain.js';
import { NAMING_PREDICATES } from '../rules/language/naming.js';
import type { Subject } from '../rules/language/predicate.js';
import { FILE_CONDITIONS, FILES } from '../rules/structure/files.js';
import { LayeredArchitecture } from '../rules/structure/layers.js';
import { OnionArchitecture } from '../rules/structure/onion.js';
import { type Slices, slicesRunBy } from '../rules/structure/slices.js';
import { runner } from './runner.js';

export type Files = Subjects<Subject, typeof NAMING_PREDICATES, typeof FILE_CONDITIONS>;

function allFiles(negated: boolean): Files {
  return new Subjects({
    kind: FILES,
    negated,
    predicates: NAMING_PREDICATES,
    conditions: FILE_CONDITIONS,
    runner,
  });
}

/** Starts a rule that every file must meet. */
export function files(): Files {
  return allFiles(false);
}

/** Starts a rule that no file may meet. */
export function noFiles(): Files {
  return allFiles(true);
}

/** Starts a rule of named layers. */
export function layeredArchitecture(): LayeredArchitecture {
  return new LayeredArchitecture(runner);
}

/** Starts a rule of rings: domain, application, adapters. It is also known as ports and adapters. */
export function onionArchitecture(): OnionArchitecture {
  return new OnionArchitecture(runner);
}

/** Starts a rule on parts of the code that are peers, such as features. */
export function slices(): Slices {
  return slicesRunBy(runner);
}

/** The rule that the code follows a PlantUML or Mermaid diagram, given by its path from the root. */
export function diagram(file: string): ArchRule {
  return new DiagramRule(file, undefined, runner);
}
