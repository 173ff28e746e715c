// The text and the imports of the project's files at each recent commit. They come from git's objects.
//
// Reading the settings of every commit would take as long as a check of each. So all imports are resolved by today's
// settings, among the files that the project had at any of these commits.
import { getOrCreate, lazy } from '../core/collections.js';
import { isArchfreezeError } from '../core/error.js';
import { isSourceFile, nameOf } from '../core/paths.js';
import type { FileNode } from '../graph/file-node.js';
import { isFrameworkConfig } from '../graph/frameworks/frameworks.js';
import type { Project } from '../project/project.js';
import { decode } from '../system/encoding.js';
import { type FileVersion, readVersions } from '../system/git-main-line.js';
import type { Timeline } from './timeline.js';

const SETTINGS = /^(?:package\.json|deno\.jsonc?|[jt]sconfig.*\.json|pnpm-workspace\.yaml)$/;

export class RecentCode {
  private blobs = new Map<string, Buffer | undefined>();
  /** The imports of each version of a file, by its blob and path. Undefined for a version that cannot be read. */
  private readonly nodes = new Map<string, FileNode | undefined>();

  constructor(
    private readonly project: Project,
    readonly timeline: Timeline,
  ) {}

  /** Reads these versions with one call of git, and lets go of the ones that were read before. */
  preload(versions: readonly FileVersion[]): void {
    const found = readVersions(this.project.root, versions);
    this.blobs = new Map(versions.map(({ blob }) => [blob, found.get(blob)]));
  }

  /** Undefined if the file did not exist at that time, or if git lacks its content. */
  textAt(file: string, time: number): string | undefined {
    const { timeline, project } = this;
    if (timeline.isUnchanged(file)) return timeline.has(file, time) ? project.readText(file) : undefined;
    const blob = timeline.blobAt(file, time);
    if (blob === undefined) return undefined;
    const bytes = getOrCreate(this.blobs, blob, () => readVersions(project.root, [{ file, blob }]).get(blob));
    return bytes && decode(bytes).text;
  }

  importsAt(file: string, time: number): FileNode | undefined {
    if (!isSourceFile(file)) return undefined;
    return getOrCreate(this.nodes, `${this.timeline.blobAt(file, time)} ${file}`, () => {
      const text = this.textAt(file, time);
      try {
        return text === undefined ? undefined : this.linker()(file, text);
      } catch (error) {
        if (isArchfreezeError(error)) return undefined;
        throw error;
      }
    });
  }

  private readonly linker = lazy(() => {
    const { graph, builder } = this.project;
    const isSettings = (file: string): boolean => SETTINGS.test(nameOf(file)) || isFrameworkConfig(file);
    const earlier = [...this.timeline.changedFiles].filter((file) => !isSettings(file));
    return builder.linkerFor(new Set([...graph.present, ...earlier]), () => undefined);
  });
}
