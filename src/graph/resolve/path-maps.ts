// Where the aliases of archfreeze's config, of a tsconfig and of frameworks send a bare name.
import path from 'node:path';
import { firstResult, memoize } from '../../core/collections.js';
import { isOutside, isWithin, joinPath } from '../../core/paths.js';
import { toProjectPath } from '../../system/files.js';
import type { Importer } from './resolution.js';
import { bestKey } from './subpath-map.js';
import type { Tsconfig } from './tsconfig-reader.js';

export type Aliases = Readonly<Record<string, string | readonly string[]>>;
type PathMap = Readonly<Record<string, readonly string[]>>;

export interface Mapped {
  /** Whether an alias is for the name. "*" is for every package too, so it says nothing. */
  readonly isAliased: boolean;
  readonly paths: readonly string[];
  /** Other modules' names. */
  readonly names: readonly string[];
}

const UNMAPPED: Mapped = { isAliased: false, paths: [], names: [] };

/** `"@": "src"` and `"@/*": "src/*"` say the same. */
function asPathMap(aliases: Aliases): PathMap {
  const map: Record<string, string[]> = {};
  for (const [key, value] of Object.entries(aliases)) {
    map[key] = [value].flat();
    if (!key.includes('*')) map[`${key.replace(/\/$/, '')}/*`] ??= map[key].map((target) => `${target}/*`);
  }
  return map;
}

export class PathMaps {
  private readonly own: PathMap;
  private readonly keysOf = memoize((map: PathMap) => Object.keys(map));

  constructor(
    private readonly root: string,
    aliases: Aliases,
  ) {
    this.own = asPathMap(aliases);
  }

  byOwnAliases(specifier: string): Mapped {
    return this.through(this.own, '', specifier);
  }

  byTsconfig(specifier: string, { config }: Importer): Mapped {
    return this.through(config?.paths, config?.baseUrl ?? config?.pathsFolder ?? '', specifier);
  }

  /** The folders in which every name is looked up: `baseUrl`, and those of "*" in `paths`. */
  readonly rootsOf = memoize((config: Tsconfig | undefined): string[] => {
    const base = config?.baseUrl ?? config?.pathsFolder ?? '';
    const ofStar = (config?.paths?.['*'] ?? [])
      .filter((target) => /(?:^|\/)\*$/.test(target) && !target.includes('node_modules'))
      .map((target) => this.locate(target.slice(0, -1), base));
    return config?.baseUrl === undefined ? ofStar : [config.baseUrl, ...ofStar];
  });

  byFrameworks(
    specifier: string,
    { frameworkSettings, folder }: Importer,
    kind: 'aliases' | 'aliasesForTests' = 'aliases',
  ): Mapped {
    const matches = frameworkSettings.conventions.flatMap((conventions) => {
      const targets = firstResult(
        (kind === 'aliases' ? conventions.aliases : conventions.aliasesForTests?.()) ?? [],
        (alias) => alias(specifier),
      );
      return targets ? [targets] : [];
    });
    if (matches.length === 0) return UNMAPPED;
    const targets = matches.flat();
    const paths = targets.filter((target) => target.startsWith('./')).map((target) => joinPath('', target));
    const rest = specifier.slice(specifier.indexOf('/') + 1);
    // Where two builds give one alias two meanings, that of the importer's own part counts.
    const isOwnPart = (target: string): boolean =>
      target.endsWith(`/${rest}`) && isWithin(folder, target.slice(0, -rest.length - 1));
    return {
      isAliased: true,
      paths: paths.toSorted((a, b) => Number(isOwnPart(b)) - Number(isOwnPart(a))),
      names: targets.filter((target) => !target.startsWith('./')),
    };
  }

  private locate(target: string, base: string): string {
    return path.isAbsolute(target) ? toProjectPath(this.root, target) : joinPath(base, target);
  }

  private through(map: PathMap | undefined, base: string, specifier: string): Mapped {
    const match = map && bestKey(this.keysOf(map), specifier, 'first');
    if (!match) return UNMAPPED;
    const paths: string[] = [];
    const names: string[] = [];
    for (const pattern of map[match.key]!) {
      const target = match.key.includes('*') ? pattern.replace('*', () => match.rest) : pattern;
      if (isOutside(target)) names.push(target);
      else paths.push(this.locate(target, base));
    }
    return { isAliased: match.key !== '*', paths, names };
  }
}
