// The public functions that start a rule on imports, such as `files()` and `layeredArchitecture()`.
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

/**
 * Starts a rule that every file must meet.
 *
 * @example
 * files().that().resideInAPackage('..data..').should().onlyBeImportedBy('..service..');
 */
export function files(): Files {
  return allFiles(false);
}

/**
 * Starts a rule that no file may meet.
 *
 * @example
 * noFiles().that().resideInAPackage('..domain..').should().dependOn('npm:pg');
 */
export function noFiles(): Files {
  return allFiles(true);
}

/**
 * Starts a rule that names layers, and says which may use which.
 *
 * @example
 * layeredArchitecture()
 *   .layer('Web').definedBy('..web..')
 *   .layer('Data').definedBy('..data..')
 *   .whereLayer('Data').mayOnlyBeAccessedByLayers('Web');
 */
export function layeredArchitecture(): LayeredArchitecture {
  return new LayeredArchitecture(runner);
}

/**
 * Starts a rule in which imports may point only inwards: from the adapters to the application to the domain. This is
 * also known as ports and adapters.
 *
 * @example
 * onionArchitecture().domainModels('..domain..').applicationServices('..service..').adapter('web', '..web..');
 */
export function onionArchitecture(): OnionArchitecture {
  return new OnionArchitecture(runner);
}

/**
 * Starts a rule on sibling parts of the code, such as features.
 *
 * @example
 * slices().matching('src/features/(*)').should().notDependOnEachOther();
 */
export function slices(): Slices {
  return slicesRunBy(runner);
}

/**
 * Makes the rule that the code follows a PlantUML or Mermaid diagram. The path starts at the project's root.
 *
 * @example
 * await diagram('docs/architecture.puml').check();
 */
export function diagram(file: string): ArchRule {
  return new DiagramRule(file, undefined, runner);
}
