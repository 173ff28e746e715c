// Resolves the imports that are more than one plain specifier: globs, templates, and a framework's auto-imports.
import { folderOf, isSourceFile, isTestFile, joinPath, packageNameOf, seenFrom } from '../../core/paths.js';
import { escapeRegExp } from '../../core/text.js';
import type { GlobRequest, Request } from '../scan/request.js';
import { filterInTime, globTest } from './file-index.js';
import type { Layout } from './layout.js';
import type { PathMaps } from './path-maps.js';
import type { Importer, Resolution } from './resolution.js';
import type { Sources } from './sources.js';
import { mapSubpath } from './subpath-map.js';

/** A request's leading folder, and the rest. */
function splitAt(text: string, end: number): [start: string, rest: string] {
  const slash = text.lastIndexOf('/', end);
  return [text.slice(0, slash + 1), text.slice(slash + 1)];
}

export class Requests {
  constructor(
    private readonly layout: Layout,
    private readonly maps: PathMaps,
    private readonly sources: Sources,
    private readonly resolveBare: (specifier: string, importer: Importer) => Resolution,
  ) {}

  resolve(request: Request, importer: Importer): Resolution {
    const { autoImports } = importer.frameworkSettings;
    if ('name' in request) return autoImports?.names.get(request.name) ?? null;
    if ('tag' in request) return autoImports?.tags.get(request.tag) ?? null;
    if ('globs' in request) return this.byGlobs(request, importer);
    if ('folder' in request) {
      const filter = request.filter && new RegExp(request.filter[0], request.filter[1].replace(/[gy]/g, ''));
      const start = request.folder.endsWith('/') ? request.folder : `${request.folder}/`;
      return this.inFolder(
        start,
        importer,
        (file) => (request.deep || !file.includes('/')) && (filter?.test(`./${file}`) ?? true),
        String(filter),
      );
    }
    return this.byTemplate(request.template, importer);
  }

  /** Each part that is not fixed stands for a name or a part of one. */
  private byTemplate([first = '', ...others]: readonly string[], importer: Importer): Resolution {
    const [start, name] = splitAt(first, first.length);
    const parts = [name, ...others].map((part) =>
      escapeRegExp(part.replace(/[?#].*/, '')).replace(/\\\.([cm]?)js$/, '\\.$1[jt]sx?'),
    );
    const form = new RegExp(`^${parts.join('[^/]*')}(?:(?:/index)?\\.\\w+)?$`);
    const isMeant = (file: string): boolean =>
      form.test(file) && !isTestFile(file) && !file.endsWith('.d.ts');
    const hasEnding = /\.\w+$/.test(others.at(-1) ?? '');
    return this.inFolder(
      start,
      importer,
      (file) => isMeant(file) && (hasEnding || isSourceFile(file) || !/\.(?:md|map|snap)$/.test(file)),
      form.source,
      others.at(-1),
    );
  }

  private inFolder(
    start: string,
    importer: Importer,
    test: (relative: string) => boolean,
    pattern: string,
    end = '',
  ): Resolution {
    const folder = this.folderAt(start, importer, end);
    if (folder === undefined) return this.packageAt(start, importer);
    const files = this.layout.index.filesUnder(folder);
    return {
      targets: filterInTime(files, (file) => test(seenFrom(folder, file)), pattern),
    };
  }

  private byGlobs(
    { globs, base, withHidden = false, caseSensitive = true }: GlobRequest,
    importer: Importer,
  ): Resolution {
    const from = {
      ...importer,
      folder: (base && this.folderAt(`${base.replace(/\/$/, '')}/`, importer)) ?? importer.folder,
    };
    const own = this.layout.manifests.nearest(importer.folder)?.folder ?? '';
    const wanted = globs.filter((glob) => !glob.startsWith('!'));
    const unwanted = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
    const options = { dot: withHidden, nocase: !caseSensitive };
    const filesOf = (glob: string): string[] | undefined => {
      const magic = glob.search(/[*?{[(]/);
      const [start, rest] = splitAt(glob, magic < 0 ? glob.length : magic);
      const folder = start === '' ? own : this.folderAt(start, glob.startsWith('.') ? from : importer, rest);
      return folder === undefined ? undefined : this.layout.index.filesMatching([rest], folder, options);
    };
    const matches = wanted.map(filesOf);
    if (matches.includes(undefined)) return this.packageAt(wanted[matches.indexOf(undefined)]!, importer);
    const anywhere = globTest(unwanted.filter((glob) => glob.startsWith('**')));
    const excluded = new Set(
      unwanted.flatMap((glob) => (glob.startsWith('**') ? [] : (filesOf(glob) ?? []))),
    );
    return {
      targets: [...new Set(matches.flatMap((files) => files!))].filter(
        (file) => !excluded.has(file) && !anywhere(file),
      ),
    };
  }

  /**
   * `start` ends in "/". Undefined if it is neither relative nor aliased. `end` is the end of the request, since an
   * alias may be only for one extension.
   */
  private folderAt(start: string, importer: Importer, end = ''): string | undefined {
    const { manifests, listing } = this.layout;
    const firstThatExists = (folders: readonly string[]): string | undefined =>
      folders.find((folder) => listing.folders.has(folder)) ??
      folders
        .flatMap((folder) => this.sources.ofFolder(folder))
        .find((folder) => listing.folders.has(folder));
    if (/^\.\.?\//.test(start)) {
      const folder = joinPath(importer.folder, start);
      return firstThatExists([folder]) ?? folder;
    }

    const example = `${start}x${/\.\w+$/.exec(end)?.[0] ?? ''}`;
    const aliased = this.pathsByAliases(example, importer).map(folderOf);
    const served = start.startsWith('/')
      ? [joinPath(manifests.nearest(importer.folder)?.folder ?? '', `.${start}`)]
      : [];
    const roots = [
      ...this.maps.rootsOf(importer.config),
      ...importer.frameworkSettings.conventions.flatMap(({ roots = [] }) => roots),
    ];
    const others = [
      ...served,
      ...this.pathsInPackage(example, importer).map(folderOf),
      ...roots.map((root) => joinPath(root, start)),
    ];
    return firstThatExists([...aliased, ...others]) ?? aliased[0] ?? served[0];
  }

  private pathsByAliases(specifier: string, importer: Importer): string[] {
    const mapped = [
      this.maps.byOwnAliases(specifier),
      this.maps.byTsconfig(specifier, importer),
      this.maps.byFrameworks(specifier, importer),
    ];
    const own = this.layout.manifests.nearest(importer.folder);
    const imported = specifier.startsWith('#') ? mapSubpath(own?.imports, specifier, importer) : [];
    return [
      ...mapped.flatMap(({ paths, isAliased }) => (isAliased ? paths : [])),
      ...imported.filter((target) => target.startsWith('.')).map((target) => joinPath(own!.folder, target)),
      ...this.maps.byFrameworks(specifier, importer, 'aliasesForTests').paths,
    ];
  }

  private pathsInPackage(specifier: string, importer: Importer): string[] {
    const name = packageNameOf(specifier);
    const local = this.layout.packages.find(name, importer.folder);
    const subpath = `.${specifier.slice(name.length)}`;
    const targets = [...mapSubpath(local?.exports, subpath, importer), subpath, joinPath('src', subpath)];
    return local ? targets.map((target) => joinPath(local.folder, target)) : [];
  }

  /** As for dayjs/locale/${name}. Where the name of the package is not fixed, nothing is known. */
  private packageAt(start: string, importer: Importer): Resolution {
    return /^@[^/]*\/$/.test(start) && start !== '@/'
      ? null
      : this.resolveBare(`${start.replace(/[*{[(].*/, '')}x`, importer);
  }
}
