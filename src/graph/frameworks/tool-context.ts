// What a framework or a build tool gets in order to read its settings: the folder in which it was found, and its
// configs.
//
// Whatever cannot be read through it is noted as a gap, and becomes a warning.
import path from 'node:path';
import { firstResult } from '../../core/collections.js';
import { isArchfreezeError, type Place } from '../../core/error.js';
import { folderOf, isSourceFile, joinPath } from '../../core/paths.js';
import { toProjectPath } from '../../system/files.js';
import { parseJsonObject } from '../../system/json.js';
import { ConfigScript } from '../config/config-script.js';
import { Environment } from '../config/environment.js';
import { listOf, Unknown, type Value } from '../config/value.js';
import type { Layout } from '../resolve/layout.js';
import { syntaxErrorIn } from '../scan/scan.js';

/** Something of a framework's settings that could not be read. */
export interface Gap extends Place {
  /** Which imports may be missed as a result: those that are taken for packages, uses of the file itself, or any. */
  readonly hides: 'alias' | 'uses' | 'all';
  readonly problem: string;
  /** The alias, if its name is known. */
  readonly alias?: string;
}

function brokenLineIn(file: string, text: string): number | undefined {
  if (isSourceFile(file)) return syntaxErrorIn(file, text);
  try {
    parseJsonObject(text, file);
    return undefined;
  } catch (error) {
    if (isArchfreezeError(error)) return error.line;
    throw error;
  }
}

/** A folder in which a framework applies, and that framework's only way to the project. */
export class ToolContext {
  readonly gaps: Gap[] = [];
  private readonly scripts = new Map<string, ConfigScript | undefined>();

  constructor(
    readonly layout: Layout,
    readonly folder: string,
    /** The framework's configs here. There may be none. */
    readonly configs: readonly string[],
  ) {}

  path(relative: string): string {
    return joinPath(this.folder, relative);
  }

  /** A path as a config has it, absolute or from `base`, as a path of the project. */
  locate(written: string, base = this.folder): string {
    const { root } = this.layout.listing;
    if (!path.isAbsolute(written)) return joinPath(base, written.replaceAll('\\', '/'));
    // To Vite, "/src" starts from the folder of the config.
    const top = path.resolve(root, this.layout.topFolder());
    return path.resolve(written).startsWith(top)
      ? toProjectPath(root, written)
      : joinPath(base, `.${written}`);
  }

  /** Undefined, and a gap, if it is not checked out or is empty. */
  text(file: string): string | undefined {
    const { listing, disk } = this.layout;
    const isAway = listing.away.has(file);
    const text = isAway ? '' : disk.read(file);
    if (text.trim() !== '') return text;
    this.gaps.push({
      file,
      hides: 'all',
      problem: isAway ? 'This file is not checked out' : 'This file is empty',
    });
    return undefined;
  }

  /** Undefined, and a gap, if it cannot be parsed. */
  script(file: string): ConfigScript | undefined {
    if (!this.scripts.has(file)) this.scripts.set(file, this.parse(file));
    return this.scripts.get(file);
  }

  /** The configs, and the files beside them that they import and that mention a word. */
  scriptsAbout(word: RegExp): ConfigScript[] {
    const files = new Set(this.configs);
    for (const file of files) {
      for (const specifier of this.script(file)?.localImports ?? []) {
        const found = this.findScript(file, specifier);
        if (found !== undefined && isSourceFile(found) && word.test(this.layout.disk.read(found)))
          files.add(found);
      }
    }
    return [...files].flatMap((file) => this.script(file) ?? []).filter((script) => script.mentions(word));
  }

  /** The texts of a setting. One that is unknown is a gap. */
  textsOf(value: Value, setting: string): string[] {
    const unknown = firstResult(listOf(value), (item) => (item instanceof Unknown ? item : undefined));
    if (unknown)
      this.gaps.push({
        ...unknown.place(),
        hides: 'all',
        problem: `"${setting}" cannot be read without running this file`,
      });
    return listOf(value).filter((item) => typeof item === 'string');
  }

  private findScript(from: string, specifier: string): string | undefined {
    const found = specifier.startsWith('.')
      ? this.layout.finder.find(joinPath(folderOf(from), specifier))
      : undefined;
    return found !== undefined && /\.(?:[cm]?[jt]s|json)$/.test(found) && !found.startsWith('npm:')
      ? found
      : undefined;
  }

  private parse(file: string): ConfigScript | undefined {
    const text = this.text(file);
    if (text === undefined) return undefined;
    const { root } = this.layout.listing;
    const environment = new Environment(path.resolve(root, file), path.resolve(root, this.folder));
    const loading = new Set<string>();
    const load = (specifier: string): Value => {
      const found = this.findScript(file, specifier);
      if (found === undefined || loading.has(found)) return environment.module(specifier);
      loading.add(found);
      const exports = this.script(found)?.exports();
      loading.delete(found);
      return exports;
    };
    const script = ConfigScript.parse({ file, text, environment, load });
    const line = script ? undefined : brokenLineIn(file, text);
    if (!script) this.gaps.push({ file, line, hides: 'all', problem: 'This config cannot be parsed' });
    return script;
  }
}
