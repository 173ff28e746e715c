// The interface that each known build tool implements. It says which output files are made from which sources.
import type { ToolContext } from '../frameworks/tool-context.js';
import type { Arguments } from '../resolve/scripts.js';

/** Something that a build writes, and what it is made from. Both are paths of the project. */
export interface Output {
  readonly built: string;
  readonly source: string;
  /** Whether each file in the folder `built` is made from its namesake in the folder `source`. */
  readonly isFolder?: boolean;
}

/** A tool applies in each folder that has one of its configs, or a package.json that uses it. */
export interface BuildTool {
  /** Matches the end of a config's path. */
  readonly config?: RegExp;
  /** Its name in the "scripts" of a package.json. A config that such a script names is read too. */
  readonly program?: RegExp;
  /** A dependency that shows that it is used. */
  readonly package?: string;
  /** The field of package.json that may hold its settings. */
  readonly field?: RegExp;
  /** `calls` are its command lines in the scripts. What cannot be read is left out. */
  read(context: ToolContext, calls: readonly Arguments[]): Output[];
}
