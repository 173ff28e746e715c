// The words that may follow `files().should()`. Their comments are what users see in their editor.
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
  /**
   * The file imports something that matches one of the patterns, which may be `npm:` and `node:` ones.
   * @example dependOn('npm:pg')
   */
  dependOn: (...patterns: Patterns): Should => dependOn(matching(patterns)),
  /**
   * The file imports nothing that matches one of the patterns.
   * @example notDependOn('npm:pg')
   */
  notDependOn: (...patterns: Patterns): Should => never(dependOn(matching(patterns))),
  /** Like `dependOn`, but a predicate that follows chooses the files. */
  dependOnFilesThat: (): FilesThat => goingOn(dependOn),
  /**
   * The file imports only the rule's other subjects and what matches. Add `npm:*` and `node:*` to allow all packages.
   * @example onlyDependOn('..domain..', 'npm:*')
   */
  onlyDependOn: (...patterns: Patterns): Should => onlyDependOn(matching(patterns)),
  /** Like `onlyDependOn`, but a predicate that follows chooses the files. */
  onlyDependOnFilesThat: (): FilesThat => goingOn(onlyDependOn),
  /**
   * Only files that match, and the rule's other subjects, import the file.
   * @example onlyBeImportedBy('..service..')
   */
  onlyBeImportedBy: (...patterns: Patterns): Should => onlyBeImportedBy(matching(patterns)),
  /** Like `onlyBeImportedBy`, but a predicate that follows chooses the files. */
  onlyBeImportedByFilesThat: (): FilesThat => goingOn(onlyBeImportedBy),
  /**
   * A chain of imports leads from the file to something that matches.
   * @example transitivelyDependOn('npm:pg')
   */
  transitivelyDependOn: (...patterns: Patterns): Should => reach(matching(patterns)),
  /** Like `transitivelyDependOn`, but a predicate that follows chooses the files. */
  transitivelyDependOnFilesThat: (): FilesThat => goingOn(reach),
  /** No chain of imports leads from the file back to it. */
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
