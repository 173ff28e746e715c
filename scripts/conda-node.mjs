// Another Node than the one that runs, as conda-forge builds it. The Node project publishes none on npm.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** Gives the folder that it is installed in. A platform is named as conda does: "win-64". */
export function installNode(folder, version, platform) {
  const prefix = path.join(folder, `node-${version}`);
  const from = ['--override-channels', '--channel=conda-forge'];
  if (platform) from.push(`--platform=${platform}`);

  const args = ['create', '--yes', '--quiet', `--prefix=${prefix}`, ...from, `nodejs=${version}`];
  const { status, error } = spawnSync('micromamba', args, { stdio: 'inherit' });
  if (status === 0) return prefix;

  console.error(
    error
      ? `micromamba cannot be started (${error.code}). Install it, and put it on the PATH.`
      : `Node ${version} could not be installed. Name a version that conda-forge has, such as 22.`,
  );
  process.exit(2);
}
