// Finds the code that runs only on a server, and the code for the browser that keeps clear of it.
//
// Layers cannot say this. If components/ uses lib/, it may use all of lib/, and so lib/db/ too.
import { sum } from '../core/collections.js';
import { explore } from '../core/digraph.js';
import type { Drawing, DrawnArrow, DrawnBox } from '../diagram/drawing.js';
import { filesOf, type Folder, patternFor } from './folder.js';
import type { Inventory } from './inventory.js';
import { holdsRoutes } from './folder-names.js';

export const RUNTIMES_ID = 'browser-and-server';

/** Bundlers stand in for the other built-in modules, such as path and events. */
const SERVER_BUILT_IN =
  /^node:(?:fs|child_process|net|tls|dns|https?2?|os|cluster|worker_threads|async_hooks|sqlite)$/;
const SERVER_PACKAGE =
  /^npm:(?:server-only|express|fastify|koa|hono|@nestjs\/.*|pg|postgres|mysql2?|mongodb|mongoose|knex|kysely|typeorm|sequelize|drizzle-orm|better-sqlite3|@prisma\/adapter-.*|ioredis|redis|bullmq|nodemailer|@aws-sdk\/.*)$/;
const SERVER_SPECIFIER = /^(?:next\/(?:headers|server)|\$env\/\w+\/private)$/;
const SERVER_PATH = /(?:^|\/)(?:server|server-only|\.server)\/|\.server\.\w+$/;
const BROWSER_PACKAGE =
  /^npm:(?:react|react-dom|react-native|preact|solid-js|vue|svelte|lit|@angular\/core)$/;
const BROWSER_FILE = /\.(?:[jt]sx|vue|svelte)$/;
/** Unlike JSX, which may be the template of an e-mail, these always run in the browser too. */
const PAGE_FILE = /\.(?:vue|svelte)$/;
const SERVER_RENDERING =
  /^npm:(?:next|nuxt|astro|@sveltejs\/kit|@remix-run\/.*|@react-router\/.*|@tanstack\/.*start)$/;

/** A folder belongs to a side if at least this share of its files plainly does. */
const SHARE_OF_A_SIDE = 1 / 3;
/** No more of a side's files than this may use the other side, as a build script does. */
const SHARE_OF_EXCEPTIONS = 0.03;
/** No more of a server's files than this may be for both sides, as constants and the templates of e-mails are. */
const SHARE_FOR_BOTH = 0.15;
const FEWEST_BROWSER_FILES = 10;
const MOST_PATTERNS = 12;

/** A folder or a file in one of the two boxes. */
interface Place {
  readonly pattern: string;
  readonly files: readonly string[];
  /** The patterns for what is left out of it. */
  readonly exceptions: readonly string[];
}

type FileSet = Pick<ReadonlySet<string>, 'has'>;

function shareOf(files: readonly string[], some: FileSet): number {
  return files.filter((file) => some.has(file)).length / files.length;
}

function outermost(folder: Folder, passes: (folder: Folder) => boolean): Folder[] {
  return folder.children.flatMap((child) => (passes(child) ? [child] : outermost(child, passes)));
}

class Sides {
  /** The files that show by themselves where they run. */
  private readonly evident: { readonly server: Set<string>; readonly browser: Set<string> };
  readonly browser: readonly Place[];
  readonly inBrowser: ReadonlySet<string>;
  /** The files outside the browser's folders that are evidently for a server, or import such a file. */
  readonly needsServer: FileSet;
  /** Those of them that would break in a browser. A list of constants in server/ would not. */
  readonly breaksInBrowser: FileSet;

  constructor(private readonly code: Inventory) {
    const { files } = code.root;
    const usingServerModules = new Set<string>();
    const browser = new Set(files.filter((file) => BROWSER_FILE.test(file)));
    for (const { from, to, specifier, typeOnly } of code.context.dependencies) {
      if (typeOnly) continue;
      if (SERVER_BUILT_IN.test(to) || SERVER_PACKAGE.test(to) || SERVER_SPECIFIER.test(specifier))
        usingServerModules.add(from);
      if (BROWSER_PACKAGE.test(to)) browser.add(from);
    }
    const server = new Set([...usingServerModules, ...files.filter((file) => SERVER_PATH.test(file))]);
    this.evident = { server, browser };
    this.browser = this.browserPlaces();
    this.inBrowser = new Set(filesOf(this.browser));
    const otherImporters = (file: string): string[] =>
      this.valueImportersOf(file).filter((one) => !this.inBrowser.has(one));
    const importers = new Map(files.map((file) => [file, otherImporters(file)]));
    this.needsServer = explore(importers, server);
    this.breaksInBrowser = explore(importers, usingServerModules);
  }

  /** The share of some files that import a value from one of the others. */
  shareUsing(files: readonly string[], used: FileSet): number {
    const { code } = this;
    const uses = (file: string): boolean =>
      [...code.importsOf(file)].some((to) => used.has(to) && code.importsValue(file, to));
    return files.filter(uses).length / files.length;
  }

  serverPlaces(): Place[] {
    const { code, evident, needsServer } = this;
    const isForServer = (folder: Folder): boolean =>
      shareOf(folder.files, needsServer) >= SHARE_OF_A_SIDE &&
      shareOf(folder.files, evident.browser) <= SHARE_FOR_BOTH &&
      shareOf(folder.files, this.inBrowser) === 0 &&
      !folder.files.some((file) => PAGE_FILE.test(file)) &&
      // A folder such as common/ is meant for both sides, even if the browser takes little from it.
      shareOf(folder.files, this.usedByBrowser) <=
        (SERVER_PATH.test(`${folder.path}/`) ? SHARE_FOR_BOTH : 0) &&
      this.exceptionsIn(folder).length <= MOST_PATTERNS;
    const folders = outermost(code.root, isForServer).map((folder) => ({
      pattern: folder.within('**'),
      files: folder.files,
      exceptions: this.exceptionsIn(folder),
    }));
    // A file such as lib/prisma.ts may lie among those for both sides.
    const placed = new Set([...filesOf(folders), ...this.inBrowser, ...evident.browser]);
    const singles = code.root.files
      .filter((file) => needsServer.has(file) && !placed.has(file) && !this.usedByBrowser.has(file))
      .filter((file) => this.valueImportersOf(file).length > 1)
      .map((file) => ({ pattern: patternFor(file, false), files: [file], exceptions: [] }));
    return this.mostUsed([...folders, ...singles]);
  }

  private browserPlaces(): Place[] {
    const { code, evident } = this;
    // The routes of a framework such as Next.js may run on the server, and the next one may well use the database.
    const rendersOnServer = code.context.dependencies.some(({ to }) => SERVER_RENDERING.test(to));
    const mayRunOnServer = new Set(rendersOnServer ? filesOf(outermost(code.root, holdsRoutes)) : []);
    const isForBrowser = ({ files }: Folder): boolean =>
      shareOf(files, evident.browser) >= SHARE_OF_A_SIDE &&
      shareOf(files, evident.server) <= SHARE_OF_EXCEPTIONS &&
      shareOf(files, mayRunOnServer) === 0;
    const folders = outermost(code.root, isForBrowser);
    return this.mostUsed(
      folders.map((folder) => ({ pattern: folder.within('**'), files: folder.files, exceptions: [] })),
    );
  }

  private readonly usedByBrowser: FileSet = {
    has: (file) => this.valueImportersOf(file).some((importer) => this.inBrowser.has(importer)),
  };

  /** What the browser's code takes from a server's folder today: a whole folder of constants, say, or single files. */
  private exceptionsIn(folder: Folder): string[] {
    const files = folder.loose.filter((file) => this.usedByBrowser.has(file));
    const inChildren = folder.children.flatMap((child) =>
      shareOf(child.files, this.usedByBrowser) >= SHARE_OF_A_SIDE
        ? [child.within('**')]
        : this.exceptionsIn(child),
    );
    return [...files.map((file) => patternFor(file, false)), ...inChildren];
  }

  private mostUsed(places: readonly Place[]): Place[] {
    const weightOf = ({ files }: Place): number =>
      sum(files.map((file) => 1 + this.valueImportersOf(file).length));
    return places.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, MOST_PATTERNS);
  }

  private valueImportersOf(file: string): string[] {
    return this.code.importersOf(file).filter((importer) => this.code.importsValue(importer, file));
  }
}

function boxFor(id: string, places: readonly Place[]): DrawnBox {
  const exclusions = places.flatMap(({ exceptions }) => exceptions).map((pattern) => `!${pattern}`);
  const patterns = [...places.map(({ pattern }) => pattern).sort(), ...exclusions.sort()];
  // "planned", since it is no loss if one of the places goes.
  return { id, name: `${id} code`, patterns, words: ['overlapping', 'planned'] };
}

function ban(from: string, to: string, onlyWarns: boolean): DrawnArrow {
  return { from, to, isBan: true, words: ['except-type-only', ...(onlyWarns ? ['warn'] : [])] };
}

/** Undefined if the project lacks one of the two sides. */
export function drawRuntimes(code: Inventory): Drawing | undefined {
  const sides = new Sides(code);
  const server = sides.inBrowser.size >= FEWEST_BROWSER_FILES ? sides.serverPlaces() : [];
  if (server.length === 0) return undefined;
  // In a desktop app, the user interface may have all of Node at hand.
  const areMixed = sides.shareUsing([...sides.inBrowser], sides.breaksInBrowser) > SHARE_FOR_BOTH;
  const rendersBrowserCode = sides.shareUsing(filesOf(server), sides.inBrowser) > SHARE_OF_EXCEPTIONS;
  return {
    comments: [
      rendersBrowserCode
        ? 'Code for the browser may use only the types of code for the server. The server uses browser code today, so it may.'
        : 'Code for the browser and code for the server may use only the types of each other.',
      'Code in neither box is not judged here. That includes routes which a framework may run on the server.',
    ],
    boxes: [boxFor('browser', sides.browser), boxFor('server', server)],
    arrows: [
      ban('browser', 'server', areMixed),
      ...(rendersBrowserCode ? [] : [ban('server', 'browser', true)]),
    ],
  };
}
