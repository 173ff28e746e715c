import { type Command, Option } from 'commander';
import { CHANGE_KINDS, type ChangeKind } from '../sync/edited-diagram.js';
import {
  deliver,
  listOf,
  openProject,
  type ProjectFlags,
  projectOptionsOf,
  withRuleFlags,
} from './options.js';

interface SyncFlags extends ProjectFlags {
  readonly write?: boolean;
  readonly check?: boolean;
  readonly only?: ChangeKind[];
}

async function run(flags: SyncFlags): Promise<void> {
  const { applySync, planSync } = await import('../sync/sync.js');
  const { formatSync, syncJson } = await import('../report/sync-text.js');
  const project = await openProject(projectOptionsOf(flags));
  const syncs = await planSync(project, flags.only ?? CHANGE_KINDS, flags.rule);
  const hasChanges = syncs.some(({ changes }) => changes.length > 0);
  const written = hasChanges && flags.write === true;
  if (written) applySync(project, syncs);
  deliver(
    flags,
    () => syncJson(syncs, written),
    (style) => formatSync(syncs, written, style),
  );
  if (flags.check && hasChanges) process.exitCode = 1;
}

export function defineSync(command: Command): void {
  withRuleFlags(command)
    .option('--write', 'apply the patch')
    .addOption(new Option('--check', 'exit 1 if there is a patch').conflicts('write'))
    .option('--only <kinds>', `only some of ${CHANGE_KINDS.join(',')}`, listOf(CHANGE_KINDS))
    .action(run);
}
