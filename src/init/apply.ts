// Writes the files that init has planned. It refuses if any of them exists already.
import fs from 'node:fs';
import path from 'node:path';
import { findConfigFile } from '../config/load.js';
import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import type { Project } from '../project/project.js';
import { UNRESOLVED_RULE_ID } from '../rules/unresolved.js';
import { statOf } from '../system/files.js';
import { writeAtomically } from '../system/write.js';
import type { InitOptions, InitPlan } from './plan.js';

/** The place of a diagram or a store with that id, if there is one. */
export async function placeTakenBy(
  { root, storeSet, config, configFile }: Project,
  id: string,
): Promise<string | undefined> {
  const files = ['puml', 'mmd'].map((extension) => `diagrams/${id}.${extension}`);
  const file = files.find((one) => statOf(path.join(root, one), fs.lstatSync));
  if (file !== undefined) return file;
  if (Object.hasOwn(config.rules ?? {}, id)) return configFile;
  return (await storeSet.read(id)) && storeSet.placeOf(id);
}

async function refuseToOverwrite(project: Project, id: string): Promise<void> {
  const file = await placeTakenBy(project, id);
  if (file === undefined) return;
  if (file === project.configFile)
    throw new ArchfreezeError(
      `A rule here has the id "${id}", which init needs.`,
      'Rename it and its store.',
      { file },
    );
  const remedy = file.startsWith('diagrams/')
    ? 'Run "archfreeze sync" to bring it to the code, or delete it and its store to start again.'
    : 'Delete it to start again.';
  throw new ArchfreezeError('This exists already, and init never overwrites.', remedy, { file });
}

/** Throws if one of these ids is taken. A dry run writes nothing, and only gets a warning. */
export async function obstaclesTo(
  project: Project,
  ids: readonly string[],
  { dryRun }: InitOptions,
): Promise<Warning[]> {
  const message =
    'This exists already, and init never overwrites. To write what it shows, delete the diagram and its store first.';
  for (const id of ids) {
    if (!dryRun) await refuseToOverwrite(project, id);
    const file = await placeTakenBy(project, id);
    if (file !== undefined) return [{ code: 'already-exists', message, file }];
  }
  return [];
}

export async function applyInit(project: Project, { diagrams, config, unresolved }: InitPlan): Promise<void> {
  // Again, since the user may have taken a while to answer.
  for (const { rule } of diagrams) await refuseToOverwrite(project, rule);
  const late = config && findConfigFile(project.root);
  if (late) throw new ArchfreezeError('This was added while init waited.', 'Run it again.', { file: late });
  const texts = [...diagrams.map(({ diagram: file, text }) => ({ file, text })), ...(config ? [config] : [])];
  const writes = texts.map(({ file, text }) => ({ file: path.join(project.root, file), content: text }));
  const stores = [...diagrams, ...(unresolved.store ? [{ rule: UNRESOLVED_RULE_ID, ...unresolved }] : [])];
  writeAtomically(writes);
  try {
    await project.storeSet.commit(
      stores.map(({ rule, frozen }) => ({
        ruleId: rule,
        before: undefined,
        entries: frozen,
        moved: new Map(),
      })),
    );
  } catch (error) {
    for (const { file } of writes) fs.rmSync(file, { force: true });
    throw error;
  }
}
