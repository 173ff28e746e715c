// The public functions `all` and `no`, which start a rule on subjects that the user's own code finds.
import type { Declaration } from '../core/code.js';
import type { Awaitable } from '../core/collections.js';
import { ArchfreezeError } from '../core/error.js';
import type { Dependency } from '../core/graph.js';
import { Subjects } from '../rules/language/chain.js';
import { NAMING_CONDITIONS, NAMING_PREDICATES } from '../rules/language/naming.js';
import type { Subject } from '../rules/language/predicate.js';
import type { SubjectKind } from '../rules/language/sentence.js';
import { runner } from './runner.js';

/** The code that a rule judges. */
interface Codebase {
  /** Paths from the root. */
  readonly files: readonly string[];
  readonly dependencies: readonly Dependency[];
  /** The text of any file, by its path from the root. */
  readText(file: string): string | undefined;
  /** All declarations of the files, members too. It loads the compiler. */
  declarations(): Promise<Declaration[]>;
}

/** A kind of subject of your own, such as routes or migrations. */
export interface SubjectSource<T extends Subject> {
  /** What the subjects are called, in the plural, such as "routes". */
  readonly description: string;
  find(codebase: Codebase): Awaitable<readonly T[]>;
}

export type OwnSubjects<T extends Subject> = Subjects<T, typeof NAMING_PREDICATES, typeof NAMING_CONDITIONS>;

function ownSubjects<T extends Subject>(source: SubjectSource<T>, negated: boolean): OwnSubjects<T> {
  const kind: SubjectKind<T> = {
    description: source.description,
    needsCode: false,
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It is compared, and never called.
    ownFinder: source.find,
    label: ({ name }) => name,
    key: ({ file, name }) => ({ file, declaration: name }),
    async find({ context }) {
      const { files, dependencies, readText } = context;
      const declarations = async (): Promise<Declaration[]> => {
        const code = await context.code();
        return files.flatMap((file) => code.declarationsIn(file));
      };
      const found = await source.find({ files, dependencies, readText, declarations });
      if (found.every((subject) => typeof subject?.name === 'string' && typeof subject.file === 'string'))
        return found;
      throw new ArchfreezeError(
        `One of the ${source.description} of the rule "${context.ruleId}" has no name or no file.`,
        'Give each subject both.',
      );
    },
  };
  return new Subjects({
    kind,
    negated,
    predicates: NAMING_PREDICATES,
    conditions: NAMING_CONDITIONS,
    runner,
  });
}

/**
 * Starts a rule that all subjects of your own kind must meet.
 *
 * @example
 * all({ description: 'migrations', find: ({ files }) => files.map((file) => ({ file, name: file })) })
 *   .should().resideInAPackage('..migrations..');
 */
export function all<T extends Subject>(source: SubjectSource<T>): OwnSubjects<T> {
  return ownSubjects(source, false);
}

/**
 * Starts a rule that no subject of your own kind may meet.
 *
 * @example
 * no({ description: 'sources', find: ({ files }) => files.map((file) => ({ file, name: file })) })
 *   .should().haveSimpleNameContaining(' ');
 */
export function no<T extends Subject>(source: SubjectSource<T>): OwnSubjects<T> {
  return ownSubjects(source, true);
}
