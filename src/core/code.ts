// The types with which rules see declarations and calls. symbols/ implements them with the TypeScript compiler, so
// that rules do not have to import that.
import type { Warning } from './graph.js';

export type DeclarationKind =
  | 'class'
  | 'interface'
  | 'function'
  | 'method'
  | 'constructor'
  | 'field'
  | 'variable'
  | 'type'
  | 'enum'
  /** The code at the top level of a file. */
  | 'module';

/** A decorator or a JSDoc tag. */
export interface Annotation {
  /** The name that it was declared with, however it was imported. */
  readonly name: string;
  /** A tag's comment, or a decorator's arguments. */
  readonly text: string;
}

export interface Parameter {
  readonly name: string;
  readonly type: TypeNames;
  /** The decorators of the parameter. */
  readonly annotations: readonly Annotation[];
}

/** A call or an access, as a condition of your own sees it. */
export interface CallOrAccess {
  /** What is called or accessed, as it is written: `this.orders.save`. */
  readonly text: string;
  /** Undefined where the types do not say what that is. */
  readonly target?: Declaration;
  /** The text of each argument, or of each attribute of a JSX element. */
  readonly arguments: readonly string[];
  readonly line: number;
  readonly column: number;
}

/** The spellings of one type: as it is written, and as the compiler prints it. */
export type TypeNames = readonly string[];

/** Something that the code declares. Functions include `const f = () => …` and `const f = wrap(() => …)`; fields include accessors. */
export interface Declaration {
  readonly kind: DeclarationKind;
  readonly name: string;
  /** The name together with that of its owner, such as `UserService.save`. */
  readonly qualifiedName: string;
  /** A path, or `npm:name`, `node:name` or `global` for what is not the project's. */
  readonly file: string;
  /** @internal For what is imported from a package whose types are not read: its name with the subpath. */
  readonly module?: string;
  readonly line: number;
  readonly column: number;
  /** The class or interface of a member. */
  readonly owner?: Declaration;
  readonly visibility: 'public' | 'protected' | 'private';
  /** Whether it is exported. A member counts as exported if its owner is. */
  readonly exported: boolean;
  readonly topLevel: boolean;
  readonly static: boolean;
  /** `readonly`, `const`, or a getter without a setter. */
  readonly readonly: boolean;
  readonly abstract: boolean;
  readonly async: boolean;
  readonly members: readonly Declaration[];
  readonly annotations: readonly Annotation[];
  /** All that it extends, directly or not. */
  readonly extends: readonly Declaration[];
  /** All that it or its superclasses implement, directly or not. */
  readonly implements: readonly Declaration[];
  readonly parameters: readonly Parameter[];
  /** The return type, or the type of a field or variable. */
  readonly type: TypeNames;
  /** What it and its members call or construct, JSX elements included. */
  readonly calls: readonly CallOrAccess[];
  /** The fields, variables and functions that it and its members read, write or pass on. */
  readonly accesses: readonly CallOrAccess[];
  /** @internal What its syntax says. To tell a wrapped function from a variable, `kind` needs the type checker. */
  readonly writtenKind: DeclarationKind;
  /** @internal Set for a wrapped function, which is a variable too. */
  readonly wrapper?: {
    /** The variable's. */
    readonly type: TypeNames;
    /** The function, if it is given by its name. */
    readonly inner?: Declaration;
  };
  /** @internal Whether JavaScript itself declares it, and not the browser or Node. */
  readonly isOfLanguage?: boolean;
}

/** A place where code uses a declaration. */
export interface Use {
  /** A function that is passed on, and a field that is read or written, are accesses. */
  readonly kind: 'call' | 'new' | 'access' | 'type';
  /** The declaration that the place is in. */
  readonly origin: Declaration;
  readonly target: Declaration;
  /** The target, what it is another name for, and the members that it overrides or implements. */
  readonly targets: readonly Declaration[];
  /** Whether the overload or the accessor of one of the targets that it goes to has such an annotation. */
  reachesAnnotated(target: Declaration, isWanted: (annotation: Annotation) => boolean): boolean;
  /** For a member: the names of its object. Those are the variable that holds it, its class, and that one's supertypes. */
  objectNames(): ObjectNames;
  /** The other declarations that it may go to, since its object has one of several types. */
  readonly alternatives: readonly Declaration[];
  /** Whether its value is thrown. */
  isThrown(): boolean;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ObjectNames {
  /** As it is written, such as "this.db.user", and as it was declared. */
  readonly variables: readonly string[];
  readonly classes: readonly string[];
}

export interface UseFilter {
  /**
   * A member of this name is a use even if no declaration is found for it. `isDecided` says of such a use whether its
   * names settle the question, so that the use is not undecided.
   */
  readonly spelling?: { readonly name: string; isDecided(use: Use): boolean };
  /**
   * Only members with such a name are looked up, since that takes the type of their object.
   * A use of such a name on an object of unknown type is recorded as undecided.
   */
  readonly memberName: (name: string) => boolean;
  /** Also looks up every member that is called. */
  readonly allCalls?: boolean;
  /** Also follows the call of each name that is picked from an object, as in `const { keep } = make()`. */
  readonly allAliases?: boolean;
  /** If given, uses of what has another name may be left out, which saves most of the work. */
  readonly targetName?: (name: string) => boolean;
  /** Only the uses within these declarations. */
  readonly origin?: (declaration: Declaration) => boolean;
}

export interface TestCase {
  /** The title of the test, together with the titles of the suites around it. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Whether it calls such a name, itself or through the project's functions. Names are dotted: `assert.equal`. */
  calls(isWanted: (name: string) => boolean): boolean;
}

/** Declarations and their uses, as the type checker sees them. */
export interface CodeModel {
  declarationsIn(file: string): readonly Declaration[];
  /**
   * The declarations of this name in the project, in the compiler's libraries, and in the packages whose types are
   * read.
   */
  declarationsNamed(name: string): readonly Declaration[];
  /** The declarations of this name in the project's own files. */
  ownDeclarationsNamed(name: string): readonly Declaration[];
  /** Whether some file imports or re-exports this name from a package. */
  isImportedFromPackage(name: string): boolean;
  declares(file: string, qualifiedName: string): boolean;
  usesIn(file: string, filter: UseFilter): Use[];
  /** The uses in a file of what is `@deprecated`, each with the tag's text. */
  deprecatedUsesIn(file: string): { use: Use; advice: string }[];
  testsIn(file: string): TestCase[];
  /** The supertype that could not be followed, if there is one. */
  unknownSupertypeOf(declaration: Declaration): string | undefined;
  /** The files that the imported names of a file come from or pass through. */
  filesBehindImportsOf(file: string): Iterable<string>;
  /** Gives undefined, and records that place as undecided, if the compiler fails on the way. */
  attempt<T>(place: { file: string; line?: number }, work: () => T): T | undefined;
  /** With `typeName`, only if the project declares no such type: a package cannot inherit from the project. */
  markUndecided(place: Omit<Warning, 'code'>, typeName?: string): void;
  /** What could not be decided for lack of types, since this was last called. */
  takeUndecidedPlaces(): Warning[];
  /** The files that `usesIn` was asked about, since this was last called. */
  takeSearchedFiles(): string[];
}

/** A finding as plain data. It repeats some fields of `Finding`, since importing rule.ts here would close a cycle. */
export interface PlainFinding {
  readonly entry: string;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly details?: readonly string[];
  readonly formerEntries?: readonly string[];
}

/** What one rule finds in one file. The fields are left out where they would be empty. */
export interface FileResult {
  readonly findings?: readonly PlainFinding[];
  readonly undecidedPlaces?: readonly Warning[];
  /** The subjects, each named as an entry would name it. */
  readonly subjects?: readonly string[];
  /** The rule's targets that the project does not know, and that this file does not use either. */
  readonly unmatched?: readonly string[];
  /** The other files whose bodies were searched, as for a function that this file wraps. */
  readonly alsoSearched?: readonly string[];
}

/** A rule that judges each file by that file and by what it imports. */
export interface FileJob {
  /** Equal for rules that find the same. */
  readonly key: string;
  /** The names in the rule. */
  readonly words: readonly string[];
  readonly files: readonly string[];
  judge(code: CodeModel, file: string): FileResult;
}

/** Runs rules on declarations, or gives what they found before if that still holds. */
export interface CodeResults {
  /** For each job, a result for at least each of its files. */
  perFile(jobs: readonly FileJob[]): Promise<ReadonlyMap<string, FileResult>[]>;
  /** For a rule that looks at the whole project. Its result, which is plain data, holds until any file changes. */
  whole<T>(key: string, judge: (code: CodeModel) => Promise<T>): Promise<T>;
  /** The model that those two use. */
  sharedModel(): Promise<CodeModel>;
  /** For what is never cached. It gives the same answers whether or not other rules had to be run. */
  uncachedModel(): Promise<CodeModel>;
  /** The packages under "packageTypes" whose types cannot be found. */
  missingPackages(): Promise<readonly string[]>;
}

/** @internal A wrapped function is of both kinds. */
export function isOfKind(declaration: Declaration, kinds: readonly DeclarationKind[]): boolean {
  return (
    kinds.includes(declaration.writtenKind) || (kinds.includes('function') && declaration.kind === 'function')
  );
}
