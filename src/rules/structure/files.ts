import { FILE_USE_CONDITIONS } from '../code/use-conditions.js';
import { type Condition, never } from '../language/condition.js';
import { NAMING_CONDITIONS, NAMING_PREDICATES, type Patterns } from '../language/naming.js';
import type { Subject } from '../language/predicate.js';
import type { SubjectKind } from '../language/sentence.js';
import { Continued } from '../language/words.js';
import {
  beFreeOfCycles,
  dependOn,
  filesThat,
  fileSubject,
  matching,
  onlyBeImportedBy,
  onlyDependOn,
  reach,
  type Targets,
} from './file-conditions.js';

type Should = Condition<Subject>;
type FilesThat = Continued<typeof NAMING_PREDICATES, Should>;

function goingOn(condition: (targets: Targets) => Should): FilesThat {
  return new Continued(NAMING_PREDICATES, (predicate) => condition(filesThat(predicate)));
}

const IMPORT_CONDITIONS = {
  /** It imports something that matches one of the patterns, which may be `npm:` and `node:` ones. */
  dependOn: (...patterns: Patterns): Should => dependOn(matching(patterns)),
  /** It imports nothing that matches one of the patterns. */
  notDependOn: (...patterns: Patterns): Should => never(dependOn(matching(patterns))),
  /** `dependOn`, with a predicate for the patterns. */
  dependOnFilesThat: (): FilesThat => goingOn(dependOn),
  /** It imports only the rule's other subjects and what matches. Add `npm:*` and `node:*` to allow all packages. */
  onlyDependOn: (...patterns: Patterns): Should => onlyDependOn(matching(patterns)),
  /** `onlyDependOn`, with a predicate for the patterns. */
  onlyDependOnFilesThat: (): FilesThat => goingOn(onlyDependOn),
  /** Only the rule's other subjects and files that match import it. */
  onlyBeImportedBy: (...patterns: Patterns): Should => onlyBeImportedBy(matching(patterns)),
  /** `onlyBeImportedBy`, with a predicate for the patterns. */
  onlyBeImportedByFilesThat: (): FilesThat => goingOn(onlyBeImportedBy),
  /** A chain of imports leads from it to something that matches. */
  transitivelyDependOn: (...patterns: Patterns): Should => reach(matching(patterns)),
  /** `transitivelyDependOn`, with a predicate for the patterns. */
  transitivelyDependOnFilesThat: (): FilesThat => goingOn(reach),
  /** No chain of imports leads from it back to it. */
  beFreeOfCycles: (): Should => beFreeOfCycles(),
};

export const FILE_CONDITIONS: typeof NAMING_CONDITIONS &
  typeof FILE_USE_CONDITIONS &
  typeof IMPORT_CONDITIONS = { ...NAMING_CONDITIONS, ...FILE_USE_CONDITIONS, ...IMPORT_CONDITIONS };

/** @internal */
export const FILES: SubjectKind<Subject> = {
  description: 'files',
  needsCode: false,
  findIn: (file) => [fileSubject(file)],
  find: ({ context }) => context.files.map(fileSubject),
  label: () => 'This file',
  key: ({ file }) => ({ file }),
};
