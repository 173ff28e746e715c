import fs from 'node:fs';
import path from 'node:path';

function noticeOf(folder) {
  const { name, version } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, and has no licence file to ship.`);
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  return [`=== ${name} ${version} ===`, ...texts].join('\n\n');
}

/** The licence of each package that gave a file to a bundle. */
export function writeNotices(inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].sort().map(noticeOf);
  fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', `${notices.join('\n\n')}\n`);
}
