// The resolver, which finds the file or package that an import means. It caches answers, and leaves the work to
// specifiers.ts.
import { firstResult, memoize } from '../../core/collections.js';
import type { Warning } from '../../core/graph.js';
import { composed, folderOf } from '../../core/paths.js';
import { Builds } from '../builds/builds.js';
import { Frameworks, type FrameworkSettings } from '../frameworks/frameworks.js';
import type { Listing } from '../listing.js';
import { INLINE_TYPES, IS_URL, MAYBE_BARE, REQUIRED } from '../scan/reference.js';
import { isRequest } from '../scan/request.js';
import { Disk } from './disk.js';
import { formerTargetsOf } from './former-targets.js';
import { Layout } from './layout.js';
import type { Manifest } from './manifests.js';
import { type Aliases, PathMaps } from './path-maps.js';
import type { Importer, Resolution, Resolve } from './resolution.js';
import { type FoundByPath, Specifiers } from './specifiers.js';
import type { Tsconfig } from './tsconfig-reader.js';

const COMPILED_TO_REQUIRE = /\.cts$/;

type Answers = Map<string, Resolution>;

/** What folders with the same tsconfig and frameworks have in common. */
interface SharedAnswers {
  readonly byPath: FoundByPath;
  readonly inPackage: (manifest: Manifest | undefined) => [imported: Answers, required: Answers];
}

function keepsInlineTypes(importer: Importer): boolean {
  return (
    importer.config?.verbatimModuleSyntax ??
    firstResult(importer.frameworkSettings.conventions, ({ verbatimModuleSyntax }) => verbatimModuleSyntax) ??
    false
  );
}

function loadingTypes(answer: Resolution): Resolution {
  return answer && { ...(typeof answer === 'string' ? { targets: [answer] } : answer), loadsTypes: true };
}

/** Resolves specifiers against the listing alone, so that installing or building changes no answer. */
export class Resolver {
  readonly warnings: Warning[] = [];
  readonly frameworks: Frameworks;
  private readonly layout: Layout;
  private readonly maps: PathMaps;
  private readonly builds: Builds;
  private readonly specifiers: Specifiers;

  constructor(
    listing: Listing,
    aliases: Aliases,
    readonly disk = new Disk(listing.root),
  ) {
    this.layout = new Layout(listing, disk, this.warnings, (name, folder) =>
      this.frameworks.standsInFor(name, folder),
    );
    this.frameworks = new Frameworks(this.layout, Object.keys(aliases), this.warnings);
    this.maps = new PathMaps(listing.root, aliases);
    this.builds = new Builds(this.layout);
    this.specifiers = new Specifiers(this.layout, this.maps, this.builds);
  }

  /** The folders of workspace packages. */
  get packages(): string[] {
    return this.layout.packages.members.map(({ folder }) => folder);
  }

  /** Whether git would ignore what a path stands for. */
  isGenerated(path: string): boolean {
    return this.specifiers.paths.generated.at(path) !== undefined;
  }

  from(file: string): Resolve {
    const inFolder = this.resolverIn(this.layout.tsconfigs.ownerOf(file))(folderOf(file));
    return COMPILED_TO_REQUIRE.test(file)
      ? (specifier, flags) => inFolder(specifier, flags | REQUIRED)
      : inFolder;
  }

  /** Gives the same as `from`. It is quicker for a few imports, since it reads a framework's config only if one needs that. */
  resolveOne(file: string, specifier: string, flags: number): Resolution {
    const { frameworks } = this;
    const folder = folderOf(file);
    const importer: Importer = {
      folder,
      config: this.layout.tsconfigs.ownerOf(file),
      variants: frameworks.variantsAt(folder),
      requires: (flags & REQUIRED) !== 0 || COMPILED_TO_REQUIRE.test(file),
      get frameworkSettings() {
        return frameworks.at(folder);
      },
    };
    const byPath: FoundByPath = new Map();
    return this.byFlags(specifier, flags, importer, byPath, () =>
      this.specifiers.resolve(composed(specifier), importer, byPath),
    );
  }

  private byFlags(
    specifier: string,
    flags: number,
    importer: Importer,
    byPath: FoundByPath,
    resolvePlain: (specifier: string) => Resolution,
  ): Resolution {
    if (flags & IS_URL && !isRequest(specifier))
      return this.specifiers.resolveUrl(composed(specifier), (flags & MAYBE_BARE) !== 0, importer, byPath);
    const answer = resolvePlain(specifier);
    return flags & INLINE_TYPES && keepsInlineTypes(importer) ? loadingTypes(answer) : answer;
  }

  /** What an earlier release of archfreeze may have taken an import for. */
  formerTargets(file: string, specifier: string): Set<string> {
    const { layout, maps, builds } = this;
    const folder = folderOf(file);
    return formerTargetsOf(
      specifier,
      { folder, frameworkSettings: this.frameworks.at(folder), requires: false },
      { layout, maps, builds },
    );
  }

  private readonly resolverIn = memoize((config: Tsconfig | undefined) => {
    const shared = memoize<FrameworkSettings, SharedAnswers>(() => ({
      byPath: new Map(),
      inPackage: memoize(() => [new Map(), new Map()]),
    }));
    return memoize((folder: string): Resolve => {
      const frameworkSettings = this.frameworks.at(folder);
      const { byPath, inPackage } = shared(frameworkSettings);
      const [imported, required] = inPackage(this.layout.manifests.nearest(folder));
      const importer = {
        folder,
        config,
        frameworkSettings,
        variants: this.frameworks.variantsAt(folder),
        requires: false,
      };
      const importing = this.remembering(importer, imported, byPath);
      const requiring = this.remembering({ ...importer, requires: true }, required, byPath);
      return (specifier, flags) =>
        this.byFlags(specifier, flags, importer, byPath, flags & REQUIRED ? requiring : importing);
    });
  });

  /** A plain answer for a bare specifier holds in the whole package, and any other in one folder. */
  private remembering(
    importer: Importer,
    inPackage: Answers,
    byPath: FoundByPath,
  ): (specifier: string) => Resolution {
    const inFolder: Answers = new Map();
    return (specifier) => {
      const known = inPackage.get(specifier) ?? inFolder.get(specifier);
      if (known !== undefined) return known;
      const answer = this.specifiers.resolve(composed(specifier), importer, byPath);
      // After a loader may come a relative path, and two builds may give one alias two meanings.
      const isShared =
        typeof answer === 'string' &&
        !/^[.\0]|!/.test(specifier) &&
        !importer.frameworkSettings.hasSeveralBuilds;
      (isShared ? inPackage : inFolder).set(specifier, answer);
      return answer;
    };
  }
}
