// The type of archfreeze's own config file. Its comments are what users see in their editor.
import type { LineMatcher, ViolationStore } from '../freeze/store.js';
import type { ArchRule } from '../rules/arch-rule.js';

/** The content of `archfreeze.config.*`. Paths and globs start from the root. */
export interface Config {
  /** The diagrams to use instead of `diagrams/*.{puml,mmd}`. */
  diagrams?: readonly string[];
  /** Rules that a diagram cannot draw, by id. */
  rules?: Readonly<Record<string, ArchRule>>;
  /** The folder of the text store, or a store of your own. Default `frozen`. */
  store?: string | ViolationStore;
  /** Decides whether a violation is one that the store knows. */
  lineMatcher?: LineMatcher;
  /** Freeze the rules that have no store file yet. Default off. */
  allowStoreCreation?: boolean;
  /** Let a check remove fixed entries. Default on, but off where `CI` is set. */
  allowStoreUpdate?: boolean;
  /** Fail when fixed entries remain in the store. Default off. */
  failOnStale?: boolean;
  /** What a diagram judges: what it draws (default), all project files, or packages too. */
  consider?: 'diagram' | 'project' | 'all';
  /** Globs for the files to read. Default all. */
  include?: readonly string[];
  /** Globs for the files not to read. */
  exclude?: readonly string[];
  /** Whether rules judge test files. Default `skip`. */
  tests?: 'skip' | 'check';
  /** Whether type-only imports count. Default `check`. */
  typeOnly?: 'check' | 'skip';
  /** With `symbol`, each imported name is an entry of its own. Default `file`. */
  granularity?: 'file' | 'symbol';
  /** Whether hidden arrows permit anything. Default `layout`: they do not. */
  hiddenArrows?: 'layout' | 'allow';
  /** With `fail`, each unresolved import is a violation of the rule `unresolved`. Default `warn`. */
  unresolved?: 'warn' | 'fail';
  /** Let a component or rule match nothing. Default off. */
  allowEmpty?: boolean;
  /** Import aliases that only a bundler knows, such as `{ "@": "src" }`. */
  aliases?: Readonly<Record<string, string | readonly string[]>>;
  /** The installed packages whose types rules on declarations may read. Default `none`. */
  packageTypes?: 'none' | 'all' | readonly string[];
}

/**
 * Returns the config unchanged. Wrap your config in it, so that your editor can complete and check its keys.
 *
 * @example
 * export default defineConfig({ consider: 'project', rules: { console: noConsole('src') } });
 */
export function defineConfig(config: Config): Config {
  return config;
}
