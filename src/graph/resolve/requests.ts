// Resolves what names many modules at once, and what a framework imports by itself.
import { isSourceFile, isTestFile, joinPath, packageNameOf, seenFrom } from '../../core/paths.js';
import { escapeRegExp } from '../../core/text.js';
import type { Request } from '../scan/request.js';
import { filterInTime, globTest } from './file-index.js';
import type { Layout } from './layout.js';
import type { PathMaps } from './path-maps.js';
import type { Importer, Resolution } from './resolution.js';

/** A request's leading folder, and the rest. */
function splitAt(text: string, end: number): [start: string, rest: string] {
  const slash = text.lastIndexOf('/', end);
  return [text.slice(0, slash + 1), text.slice(slash + 1)];
}

export class Requests {
  constructor(
    private readonly layout: Layout,
    private readonly maps: PathMaps,
    private readonly resolveBare: (specifier: string, importer: Importer) => Resolution,
  ) {}

  resolve(request: Request, importer: Importer): Resolution {
    const { autoImports } = importer.surroundings;
    if ('name' in request) return autoImports?.names.get(request.name) ?? null;
    if ('tag' in request) return autoImports?.tags.get(request.tag) ?? null;
    if ('globs' in request) return this.byGlobs(request.globs, request.base, importer);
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
    );
  }

  private inFolder(
    start: string,
    importer: Importer,
    test: (relative: string) => boolean,
    pattern: string,
  ): Resolution {
    const folder = this.folderAt(start, importer);
    if (folder === undefined) return this.packageAt(start, importer);
    const files = this.layout.index.filesUnder(folder);
    return {
      targets: filterInTime(files, (file) => test(seenFrom(folder, file)), pattern),
    };
  }

  private byGlobs(globs: readonly string[], base: string | undefined, importer: Importer): Resolution {
    const from = {
      ...importer,
      folder: (base && this.folderAt(`${base.replace(/\/$/, '')}/`, importer)) ?? importer.folder,
    };
    const own = this.layout.manifests.nearest(importer.folder)?.folder ?? '';
    const [wanted, unwanted] = [false, true].map((isNegative) =>
      globs.filter((glob) => glob.startsWith('!') === isNegative).map((glob) => glob.replace(/^!/, '')),
    ) as [string[], string[]];
    const filesOf = (glob: string): string[] | undefined => {
      const magic = glob.search(/[*?{[(]/);
      const [start, rest] = splitAt(glob, magic < 0 ? glob.length : magic);
      const folder = start === '' ? own : this.folderAt(start, glob.startsWith('.') ? from : importer);
      return folder === undefined ? undefined : this.layout.index.filesMatching([rest], folder, false);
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

  /** `start` ends in "/". Undefined if it is neither relative nor aliased. */
  private folderAt(start: string, importer: Importer): string | undefined {
    const { manifests, listing, packages } = this.layout;
    if (/^\.\.?\//.test(start)) return joinPath(importer.folder, start);
    const inside = `${start}x`;
    const mapped = [
      this.maps.byOwnAliases(inside),
      this.maps.byTsconfig(inside, importer),
      this.maps.byFrameworks(inside, importer),
    ];
    const aliased = mapped
      .flatMap(({ paths, isAliased }) => (isAliased ? paths : []))
      .map((target) => joinPath(target, '..'));
    const local = packages.find(packageNameOf(start), importer.folder);
    const others = [
      ...(start.startsWith('/')
        ? [joinPath(manifests.nearest(importer.folder)?.folder ?? '', `.${start}`)]
        : []),
      ...(local
        ? ['.', 'src'].map((base) => joinPath(local.folder, base + start.slice(packageNameOf(start).length)))
        : []),
      ...[importer.config?.baseUrl ?? [], ...importer.surroundings.conventions.map(({ roots = [] }) => roots)]
        .flat()
        .map((root) => joinPath(root, start)),
    ];
    return (
      [...aliased, ...others].find((folder) => listing.folders.has(folder)) ??
      aliased[0] ??
      (start.startsWith('/') ? others[0] : undefined)
    );
  }

  /** As for dayjs/locale/${name}. Where the name of the package is not fixed, nothing is known. */
  private packageAt(start: string, importer: Importer): Resolution {
    return /^@[^/]*\/$/.test(start) && start !== '@/'
      ? null
      : this.resolveBare(`${start.replace(/[*{[(].*/, '')}x`, importer);
  }
}
