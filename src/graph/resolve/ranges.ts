// Works out the range that a package manager really installs for a dependency, after overrides and catalogs.
import type * as Semver from 'semver';
import { firstResult, isRecord, memoize } from '../../core/collections.js';
import { isArchfreezeError } from '../../core/error.js';
import { isAboveRoot, joinPath } from '../../core/paths.js';
import { hasFile, type Listing } from '../listing.js';
import type { Disk } from './disk.js';
import type { Manifest, Manifests } from './manifests.js';
import { parseYaml } from './workspaces.js';

export interface Range {
  readonly text: string;
  /** The package.json that has the dependency. */
  readonly declaring: Manifest;
  /** Where a path in the range starts. For an override, that is the top of the workspace. */
  readonly folder: string;
}

type Settings = Record<string, unknown>;

/** A new range for a package. It may be only for the dependencies of one parent, or for some versions. */
interface Override {
  readonly parent?: string;
  readonly name: string;
  readonly versions?: string;
  readonly range: string;
}

/** As in "lib", "lib@1", pnpm's "app>lib", and Yarn's "app/lib", which may also start with two stars. */
const PACKAGE = String.raw`((?:@[^/@>]+/)?[^/@>]+)`;
const SELECTOR = new RegExp(
  String.raw`^(?:\*\*/)?(?:${PACKAGE}(?:@[^/>]*)?(?:>|/(?:\*\*/)?))??${PACKAGE}(?:@(.*))?$`,
);

function settingsAt(value: unknown, ...keys: string[]): Settings {
  const found = keys.reduce((owner, key) => (isRecord(owner) ? owner[key] : undefined), value);
  return isRecord(found) ? found : {};
}

/** npm nests what is only for one parent: `{ "app": { ".": "2", "lib": "1" } }`. */
function overridesIn(settings: Settings, outer?: string): Override[] {
  return Object.entries(settings).flatMap(([selector, value]): Override[] => {
    const [, parent = outer, name, versions] = SELECTOR.exec(selector) ?? [];
    if (name === undefined || name === '.') return [];
    const range = isRecord(value) ? value['.'] : value;
    const own = typeof range === 'string' ? [{ parent, name, versions, range }] : [];
    return isRecord(value) ? [...own, ...overridesIn(value, name)] : own;
  });
}

function isForRange(versions: string | undefined, declared: string): boolean {
  if (versions === undefined || versions === declared) return true;
  // Yarn writes them so, and means exactly this range.
  if (versions.startsWith('npm:')) return versions === `npm:${declared}`;
  const intersects = require('semver/ranges/intersects') as typeof Semver.intersects;
  try {
    return intersects(versions, declared, { loose: true });
  } catch {
    // One of the two is no range of versions, such as "workspace:*".
    return false;
  }
}

export class Ranges {
  constructor(
    private readonly listing: Listing,
    private readonly disk: Disk,
    private readonly manifests: Manifests,
  ) {}

  /** Undefined if no package.json in or above the folder has the dependency. */
  of(folder: string, name: string): Range | undefined {
    const declaring = this.manifests.declaring(folder, name);
    if (!declaring) return undefined;
    const top = this.topOf(declaring);
    const declared = this.fromCatalog(String(declaring.dependencies[name]), name, top);
    const override = this.overridesOf(top).find(
      (one) =>
        one.name === name &&
        (one.parent ?? declaring.name) === declaring.name &&
        isForRange(one.versions, declared),
    );
    if (!override) return { text: declared, declaring, folder: declaring.folder };
    // "$lib" stands for the range that the top package.json has for lib.
    const range = override.range.startsWith('$') ? top.dependencies[override.range.slice(1)] : override.range;
    const text = typeof range === 'string' ? this.fromCatalog(range, name, top) : declared;
    return { text, declaring, folder: top.folder };
  }

  /** The package.json at the top of the workspace. It is the only one whose overrides count. */
  private readonly topOf = memoize((manifest: Manifest): Manifest => {
    const isTop = ({ workspaces, folder }: Manifest): boolean =>
      workspaces.length > 0 || this.has(joinPath(folder, 'pnpm-workspace.yaml'));
    return this.manifests.around(manifest.folder).find(isTop) ?? manifest;
  });

  /** The overrides in a package.json. Those that apply below only one parent come first. */
  private readonly overridesOf = memoize(({ fields, folder }: Manifest): Override[] => {
    const all = [
      settingsAt(this.yamlAt(joinPath(folder, 'pnpm-workspace.yaml')), 'overrides'),
      settingsAt(fields, 'pnpm', 'overrides'),
      settingsAt(fields, 'overrides'),
      settingsAt(fields, 'resolutions'),
    ].flatMap((settings) => overridesIn(settings));
    return all.sort((a, b) => Number(b.parent !== undefined) - Number(a.parent !== undefined));
  });

  /** pnpm and Yarn keep catalogs in files of their own, and Bun keeps them in package.json. */
  private fromCatalog(range: string, name: string, { fields, folder }: Manifest): string {
    if (!range.startsWith('catalog:')) return range;
    const catalog = range.slice('catalog:'.length) || 'default';
    const files = ['pnpm-workspace.yaml', '.yarnrc.yml'].map((file) => this.yamlAt(joinPath(folder, file)));
    const found = firstResult([...files, fields.workspaces, fields], (settings) => {
      const usual = catalog === 'default' ? settingsAt(settings, 'catalog')[name] : undefined;
      return usual ?? settingsAt(settings, 'catalogs', catalog)[name];
    });
    return typeof found === 'string' || typeof found === 'number' ? String(found) : range;
  }

  private has(file: string): boolean {
    return isAboveRoot(file) ? this.disk.isFile(file) : hasFile(this.listing, file);
  }

  private readonly yamlAt = memoize((file: string): unknown => {
    try {
      return this.has(file) ? parseYaml(this.disk.read(file), file) : undefined;
    } catch (error) {
      // A broken list of packages is reported where the workspace is read.
      if (isArchfreezeError(error)) return undefined;
      throw error;
    }
  });
}
