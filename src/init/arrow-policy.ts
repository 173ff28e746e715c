// Says what speaks for or against an arrow between two parts, besides the number of imports. For example, an arrow
// that a package.json declares is always drawn, and one from a library to an app never is.
import { memoize } from '../core/collections.js';
import { isArchfreezeError } from '../core/error.js';
import type { Folder } from './folder.js';
import type { Inventory } from './inventory.js';
import type { ArrowPolicy } from './layers.js';
import type { Part } from './part.js';
import { Strays } from './strays.js';

/** A folder with this share of a diagram's files counts as a program of its own, as a client or a server does. */
const SHARE_OF_A_PROGRAM = 0.25;

function isApp({ isProject = false, folders }: Part): boolean {
  return isProject && folders.every(({ path }) => path.startsWith('apps/'));
}

function projectsNeededBy(project: string, { catalog }: Inventory): string[] {
  try {
    return [...catalog.projectsNeededBy(project)];
  } catch (error) {
    // The package.json is broken. If an import had needed it, building the graph would have failed already.
    if (isArchfreezeError(error)) return [];
    throw error;
  }
}

export function arrowPolicyFor(scope: Folder, code: Inventory): ArrowPolicy {
  const strays = new Strays(code, scope.files.length);
  const projectsOf = memoize(({ isProject, folders }: Part) =>
    isProject ? folders.flatMap(({ files }) => code.projectOf(files[0]!) ?? []) : [],
  );
  const neededBy = memoize(
    (part: Part) => new Set(projectsOf(part).flatMap((one) => projectsNeededBy(one, code))),
  );
  const isDeclared = (user: Part, used: Part): boolean =>
    projectsOf(used).some((one) => neededBy(user).has(one));
  const isProgram = ({ files, isProject }: Part): boolean =>
    isProject || files.length >= scope.files.length * SHARE_OF_A_PROGRAM;
  return {
    isDeclared,
    // A stray is a rare import that is frozen as debt, and gets no arrow. strays.ts has an example.
    isStray: (user, used, usage, opened) =>
      !isDeclared(user, used) && strays.includes(user, used, usage, opened),
    isBackwards(user, used) {
      const leadsToApp = isApp(used) && user.isProject === true && !isApp(user);
      return !isDeclared(user, used) && (isDeclared(used, user) || leadsToApp);
    },
    // Say that a client imports only the types of a server, although the server has much else. The team means that, so
    // the arrow is type-only. Between small folders, it would be chance.
    isForTypes: (user, used) => isProgram(user) && isProgram(used) && code.isMostlyValues(used.files),
  };
}
