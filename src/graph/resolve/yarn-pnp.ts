// Under Yarn's Plug'n'Play a package stays in its zip archive. Only the bases of tsconfigs are read from there.
import fs from 'node:fs';
import zlib from 'node:zlib';
import { escapeRegExp } from '../../core/text.js';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const STORED = 0;

/** Where Yarn's own map, which is not run, says that a package lies. */
export function locationIn(map: string, name: string): string | undefined {
  const location = new RegExp(`"packageLocation": *"([^"]*/node_modules/${escapeRegExp(name)})/"`, 'g');
  return [...map.matchAll(location)]
    .map(([, found]) => found!)
    .find((found) => !found.includes('/__virtual__/'));
}

/** The archive and the path within it, for a path that leads into one. */
export function splitAtArchive(file: string): [archive: string, inner: string] | undefined {
  const [, archive, inner] = /^(.*\.zip)\/(node_modules\/.*)$/.exec(file) ?? [];
  return archive === undefined ? undefined : [archive, inner!];
}

/** Undefined if the archive or the file is not there, or cannot be read. */
export function readFromArchive(archive: string, inner: string): string | undefined {
  try {
    const zip = fs.readFileSync(archive);
    const end = zip.lastIndexOf(END_OF_DIRECTORY);
    let at = zip.readUInt32LE(end + 16);
    for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
      const nameLength = zip.readUInt16LE(at + 28);
      if (zip.toString('utf8', at + 46, at + 46 + nameLength) === inner) {
        const header = zip.readUInt32LE(at + 42);
        const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
        const data = zip.subarray(start, start + zip.readUInt32LE(at + 20));
        return (zip.readUInt16LE(at + 10) === STORED ? data : zlib.inflateRawSync(data)).toString();
      }
      at += 46 + nameLength + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    }
  } catch {
    // The base then counts as not installed, which gets its warning.
  }
  return undefined;
}
