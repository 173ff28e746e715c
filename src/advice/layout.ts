// Decides which files a step may move, and to which folders. It rules out moves that a reviewer would reject, such as
// moving an entry point.
import { largestGroups, memoize } from '../core/collections.js';
import { folderOf, foldersAbove, isOutside, isTestFile, joinPath, nameOf, seenFrom } from '../core/paths.js';
import type { Trial } from './trial.js';

/** For each framework, its packages and the files that it finds by their path within a package. */
const FOUND_BY_PATH: readonly (readonly [packages: RegExp, files: RegExp])[] = [
  [
    /"next"\s*:/,
    /^(?:src\/)?(?:pages\/|(?:middleware|proxy|instrumentation)\.|app\/(?:.*\/)?(?:page|layout|route|loading|error|not-found|template|default)\.)/,
  ],
  [
    /"nuxt"\s*:/,
    /(?:^|\/)(?:pages|layouts|components|composables|utils|middleware|plugins|server|modules)\//,
  ],
  [/"@sveltejs\/kit"\s*:/, /\/\+[^/]*$|^src\/(?:hooks\.|params\/|service-worker)/],
  [/"(?:astro|gatsby)"\s*:/, /^src\/(?:pages\/|middleware\.)/],
  [
    /"(?:@remix-run\/\w+|@react-router\/dev|@tanstack\/\w+-(?:router|start)|@solidjs\/start|@builder\.io\/qwik-city)"\s*:/,
    /(?:^|\/)(?:routes\/|root\.|entry[.-])/,
  ],
  [/"expo-router"\s*:/, /^(?:src\/)?app\//],
];
const ENTRY_POINT = /^(?:index|main|mod)\.|\.d\.[cm]?ts$/;

export class Layout {
  constructor(private readonly trial: Trial) {}

  private readonly packageOfFolder = memoize(
    (folder: string): string =>
      [folder, ...foldersAbove(folder)].find((one) =>
        this.trial.project.graph.present.has(joinPath(one, 'package.json')),
      ) ?? '',
  );

  packageOf(file: string): string {
    return this.packageOfFolder(folderOf(file));
  }

  private readonly manifestOf = memoize(
    (folder: string) => this.trial.project.readText(joinPath(folder, 'package.json')) ?? '',
  );

  isFoundByFramework(file: string): boolean {
    const folder = this.packageOf(file);
    return FOUND_BY_PATH.some(
      ([packages, files]) => packages.test(this.manifestOf(folder)) && files.test(seenFrom(folder, file)),
    );
  }

  /** Whether all that leads to a file is imports, which an editor rewrites when it moves. */
  mayMove(file: string): boolean {
    const imports = this.trial.importsInto(file);
    const folder = this.packageOf(file);
    const isInManifest = this.manifestOf(folder).includes(seenFrom(folder, file).replace(/\w+$/, ''));
    return (
      imports.some(({ from }) => !isTestFile(from)) &&
      imports.every(({ specifier, isOnlyNamed }) => !isOnlyNamed && !/[*{]/.test(specifier)) &&
      !ENTRY_POINT.test(nameOf(file)) &&
      !isInManifest &&
      !this.isFoundByFramework(file)
    );
  }

  /** Where code of `file` could get this name: in the components of its neighbours, the most frequent first. */
  placesFor(file: string, name: string, neighbours: readonly string[]): string[] {
    const inPackage = neighbours.filter(
      (other) => !isOutside(other) && this.packageOf(other) === this.packageOf(file),
    );
    const folders = inPackage.flatMap((other) => this.homesOf(other));
    return largestGroups(folders, (folder) => folder)
      .map(([folder]) => joinPath(folder, name))
      .filter(
        (path) =>
          folderOf(path) !== folderOf(file) &&
          !this.trial.project.graph.present.has(path) &&
          this.packageOf(path) === this.packageOf(file) &&
          !this.isFoundByFramework(path) &&
          this.trial.staysDrawn(file, path),
      );
  }

  /** For each diagram, the top folder of the file's component. */
  private readonly homesOf = memoize((file: string): string[] =>
    this.trial.diagrams.flatMap(({ evaluation: { architecture } }) =>
      architecture.componentsOf(file).flatMap((component) => {
        const isInside = (folder: string): boolean =>
          architecture.componentsOf(joinPath(folder, nameOf(file))).includes(component) &&
          this.packageOfFolder(folder) === this.packageOf(file);
        return foldersAbove(file).findLast(isInside) ?? [];
      }),
    ),
  );
}
