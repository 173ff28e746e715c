// Finds the roles that repeat in the names of files, as "service" does in user.service.ts and order.service.ts.
import { groupBy } from '../core/collections.js';
import { filesOf, largestFirst } from './folder.js';
import type { Inventory } from './inventory.js';
import type { Part } from './part.js';

/** The kind of a diagram whose boxes are such roles. */
export const FILE_NAMES = 'file-name';

const ROLE_AND_EXTENSION = /(?<=[^/])\.([a-z][a-z-]+)\.[cm]?[jt]sx?$/;
/** These say where a file runs, or that it is a second file of the same thing. */
const NO_ROLE = /^(?:ios|android|native|web|min|gen|generated|styles?|css)$/;
const FEWEST_FILES_OF_A_ROLE = 5;
const MOST_ROLES = 10;
/** With less of the code, the names are a habit of some folder, and no design. */
const SMALLEST_SHARE = 0.2;

export function rolesInFileNames(code: Inventory): Part[] {
  const byRole = groupBy(code.root.files, (file) => ROLE_AND_EXTENSION.exec(file)?.[1] ?? '');
  const parts = [...byRole]
    .filter(([role, files]) => role !== '' && !NO_ROLE.test(role) && files.length >= FEWEST_FILES_OF_A_ROLE)
    .map(([role, files]): Part => {
      const extensions = [...new Set(files.map((file) => file.slice(file.lastIndexOf('.') + 1)))].sort();
      return {
        names: [{ name: role, context: '', path: role, size: files.length }],
        patterns: extensions.map((extension) => `*.${role}.${extension}`),
        files,
        folders: [],
      };
    });
  const roles = largestFirst(parts).slice(0, MOST_ROLES);
  return roles.length > 1 && filesOf(roles).length >= code.size * SMALLEST_SHARE ? roles : [];
}
