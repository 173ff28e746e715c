// Loads all rules of a project: one for each diagram, and those in the config.
import { CONFIG_FILES, DEFAULT_DIAGRAM, defaultDiagrams, isOnlyAPicture } from '../config/load.js';
import { ArchfreezeError } from '../core/error.js';
import type { Warning } from '../core/graph.js';
import { isSourceFile, nameOf } from '../core/paths.js';
import { compileGlob, hasWildcard } from '../core/pattern.js';
import type { Rule } from '../core/rule.js';
import { didYouMean } from '../core/text.js';
import type { ParsedDiagram } from '../diagram/model.js';
import { readLeniently } from '../diagram/reader.js';
import { IGNORE_FILES } from '../freeze/ignore-patterns.js';
import { requireRuleId } from '../freeze/text-store.js';
import { hasPatterns, namesCode } from '../rules/diagram/binding.js';
import { DiagramRule, isDiagramRule } from '../rules/diagram/diagram-rule.js';
import { UNRESOLVED_RULE, UNRESOLVED_RULE_ID } from '../rules/unresolved.js';
import { onDisk, realPathOf, toProjectPath } from '../system/files.js';
import type { Project } from './project.js';

/** The id of the diagram of the whole project, as init names it. */
export const MAIN_DIAGRAM_ID = 'architecture';

export interface RuleSet {
  readonly rules: ReadonlyMap<string, Rule>;
  readonly warnings: readonly Warning[];
  /** By id, the diagrams that this run tries in the place of the project's own. */
  readonly standIns?: ReadonlyMap<string, string>;
}

/** Where rules are read from: the project, or the project as it was at a commit. */
export interface RuleSource extends Pick<Project, 'root' | 'config' | 'readText' | 'graph'> {
  /** The files of `diagrams/*.puml` and `diagrams/*.mmd`. */
  defaultDiagrams(): string[];
  allFiles(): Iterable<string>;
  hasStore(ruleId: string): Promise<boolean>;
}

function sourceOf(project: Project): RuleSource {
  const { root, config, readText } = project;
  return {
    root,
    config,
    readText,
    get graph() {
      return project.graph;
    },
    defaultDiagrams: () => defaultDiagrams(root),
    allFiles: () => [...project.graph.present, ...project.graph.away.keys()],
    hasStore: async (id) => (await project.storeSet.read(id)) !== undefined,
  };
}

export function ruleIdOf(diagramFile: string): string {
  return nameOf(diagramFile).replace(/(?<=.)\.[^.]*$/, '');
}

function expandDiagramGlobs(names: readonly string[], files: () => Iterable<string>): string[] {
  return names.flatMap((name) => {
    if (!hasWildcard(name)) return [name];
    const glob = compileGlob(name);
    const found = [...files()].filter((file) => !isSourceFile(file) && glob.match(file) !== undefined);
    return found.length > 0 ? found.sort() : [name];
  });
}

export function readDiagramFile(file: string, readText: Project['readText']): ParsedDiagram {
  const text = readText(file);
  if (text !== undefined) return readLeniently(file, text, readText);
  throw new ArchfreezeError(
    'There is no such diagram.',
    'Fix the path, or draw one with "archfreeze init".',
    { file },
  );
}

/** A sequence diagram beside the spec, say. One that has a store file was a rule once, and is not let go quietly. */
async function isNoRule(parsed: ParsedDiagram, source: RuleSource): Promise<boolean> {
  if (hasPatterns(parsed) || namesCode(parsed, source.graph, source.readText)) return false;
  return !(await source.hasStore(ruleIdOf(parsed.diagram.file)));
}

export function diagramFiles(source: RuleSource, names: readonly string[] | undefined): string[] {
  if (!names) return source.defaultDiagrams();
  const paths = names.map((file) => toProjectPath(source.root, file));
  return [...new Set(expandDiagramGlobs(paths, () => source.allFiles()))];
}

/** Leaves out the files that are only pictures. A file that has a store was a rule once, so it is not dropped silently. */
async function withoutPictures(
  files: readonly string[],
  source: RuleSource,
  warnings: Warning[],
): Promise<string[]> {
  const kept: string[] = [];
  for (const file of files) {
    const id = ruleIdOf(file);
    const isPictureOfAnother =
      files.some((other) => other !== file && ruleIdOf(other) === id) ||
      Object.hasOwn(source.config.rules ?? {}, id);
    if (!isOnlyAPicture(file, source.readText) || (!isPictureOfAnother && (await source.hasStore(id)))) {
      kept.push(file);
    } else if (!isPictureOfAnother) {
      const message =
        'This diagram has no pattern, so it was skipped. To check it by its names, use --diagram.';
      warnings.push({ code: 'skipped-diagram', message, file });
    }
  }
  return kept;
}

async function diagramRules(source: RuleSource, warnings: Warning[]): Promise<[string, DiagramRule][]> {
  const named = source.config.diagrams;
  const rules: [string, DiagramRule][] = [];
  const found = diagramFiles(source, named);
  const files = named ? found : await withoutPictures(found, source, warnings);
  const parsedFiles = files.map((file) => readDiagramFile(file, source.readText));
  const included = new Set(parsedFiles.flatMap(({ diagram }) => diagram.files.slice(1)));
  for (const parsed of parsedFiles) {
    const { diagram, unreadable } = parsed;
    const id = ruleIdOf(diagram.file);
    // On its own, a shared list of boxes would forbid every dependency.
    const isFragment =
      included.has(diagram.file) &&
      diagram.files.length === 1 &&
      !/^\s*@startuml/im.test(source.readText(diagram.file) ?? '');
    if (!named && isFragment && !(await source.hasStore(id))) continue;
    if (!named && (await isNoRule(parsed, source))) {
      const message = 'This diagram has no pattern and names no folder, so it was skipped.';
      warnings.push({ code: 'skipped-diagram', message, file: diagram.file });
      continue;
    }
    if (unreadable[0]) throw unreadable[0];
    rules.push([id, new DiagramRule(diagram.file, diagram)]);
  }
  return rules;
}

function nothingToCheck(root: string, [skipped]: readonly Warning[]): ArchfreezeError {
  if (skipped?.file !== undefined) {
    const remedy = skipped.file.endsWith('.mmd')
      ? 'Bind a node to code, as in web["Web «src/web»"], or name the file with --diagram.'
      : 'Bind a box to code, as in [Web] <<src/web/**>>.';
    return new ArchfreezeError('The diagram has no component, and there is no other rule.', remedy, {
      file: skipped.file,
      line: 1,
    });
  }
  const remedy =
    'Run "archfreeze init" to draw diagrams/architecture.puml from the code, or name one with --diagram. For projects in subfolders, use --recursive.';
  return new ArchfreezeError(`There is no diagram and no rule in ${root}.`, remedy);
}

function configuredRules({ root, config, readText }: RuleSource): [string, Rule][] {
  return Object.entries(config.rules ?? {}).map(([id, rule]) => {
    if (!isDiagramRule(rule)) return [id, rule];
    const { diagram, unreadable } = readDiagramFile(toProjectPath(root, rule.diagramFile), readText);
    if (unreadable[0]) throw unreadable[0];
    return [id, rule.withDiagram(diagram)];
  });
}

/** The diagrams, then the rules of the config. There may be none. */
export async function readRules(source: RuleSource): Promise<RuleSet> {
  const warnings: Warning[] = [];
  const all: [string, Rule][] = [...(await diagramRules(source, warnings)), ...configuredRules(source)];
  if (all.length > 0 && source.config.unresolved === 'fail') all.push([UNRESOLVED_RULE_ID, UNRESOLVED_RULE]);
  const seen = new Set<string>();
  for (const [id] of all) {
    requireRuleId(id);
    // Some file systems would give "Web" and "web" one store file.
    if (seen.has(id.toLowerCase()))
      throw new ArchfreezeError(`Two rules have the id "${id}".`, 'Rename one of them.');
    seen.add(id.toLowerCase());
  }
  return { rules: new Map(all), warnings };
}

/** By id, those of the diagrams that a flag names which are not the project's own of that id. */
function standInsOf(project: Project, source: RuleSource): Map<string, string> {
  const { root, overrides, fileConfig } = project;
  if (!overrides.diagrams) return new Map();
  const leftOut = fileConfig.diagrams
    ? []
    : [...project.graph.away.keys()].filter((file) => DEFAULT_DIAGRAM.test(file));
  // The last of an id counts, and a PlantUML file goes before its Mermaid namesake.
  const own = new Map(
    [...leftOut, ...diagramFiles(source, fileConfig.diagrams)].sort().map((file) => [ruleIdOf(file), file]),
  );
  for (const [id, rule] of Object.entries(fileConfig.rules ?? {}))
    if (isDiagramRule(rule)) own.set(id, rule.diagramFile);
  const realPath = (file: string): string | undefined => realPathOf(onDisk(root, file));
  const named = diagramFiles(source, overrides.diagrams).map((file) => [ruleIdOf(file), file] as const);
  return new Map(named.filter(([id, file]) => own.has(id) && realPath(own.get(id)!) !== realPath(file)));
}

function requireInputs(project: Project): void {
  for (const file of project.graph.away.keys()) {
    const isDiagram = !project.config.diagrams && (file === 'diagrams' || DEFAULT_DIAGRAM.test(file));
    if (isDiagram || CONFIG_FILES.includes(file) || IGNORE_FILES.includes(file))
      project.requireCheckedOut(file);
  }
}

export async function loadRules(project: Project): Promise<RuleSet> {
  const source = sourceOf(project);
  const standIns = standInsOf(project, source);
  const others = Object.entries(project.config.rules ?? {}).filter(([id]) => !standIns.has(id));
  const config = { ...project.config, rules: Object.fromEntries(others) };
  const { rules, warnings } = await readRules(Object.assign(source, { config }));
  if (rules.size === 0) throw nothingToCheck(project.root, warnings);
  requireInputs(project);
  return { rules, warnings, standIns };
}

export function selectRules(
  rules: ReadonlyMap<string, Rule>,
  ids: readonly string[] | undefined,
): [string, Rule][] {
  const unknown = ids?.find((id) => !rules.has(id));
  if (unknown !== undefined) {
    const remedy = `${didYouMean(unknown, rules.keys())}The rules are: ${[...rules.keys()].join(', ')}.`;
    throw new ArchfreezeError(`There is no rule "${unknown}".`, remedy);
  }
  return [...rules].filter(([id]) => !ids?.length || ids.includes(id));
}

/** The diagrams among the chosen rules. There is at least one. */
export async function loadDiagramRules(
  project: Project,
  ids?: readonly string[],
): Promise<[string, DiagramRule][]> {
  const chosen = selectRules((await loadRules(project)).rules, ids);
  const diagrams = chosen.filter((pair): pair is [string, DiagramRule] => isDiagramRule(pair[1]));
  if (diagrams.length > 0) return diagrams;
  throw new ArchfreezeError(
    'This needs a diagram, and there is none.',
    'Run "archfreeze init", or name one with --diagram.',
  );
}

/** For what is about one diagram: the chosen one, the only one, the only one outside `rules`, or the main one. */
export async function loadOneDiagram(
  project: Project,
  ids?: readonly string[],
): Promise<[string, DiagramRule]> {
  const diagrams = await loadDiagramRules(project, ids);
  const outsideRules = diagrams.filter(([id]) => !Object.hasOwn(project.config.rules ?? {}, id));
  const main = ids?.length ? [] : diagrams.filter(([id]) => id === MAIN_DIAGRAM_ID);
  const only = [diagrams, outsideRules, main].find(({ length }) => length === 1)?.[0];
  if (only) return only;
  const problem = `There are several diagrams: ${diagrams.map(([id]) => id).join(', ')}.`;
  throw new ArchfreezeError(problem, 'Choose one with --rule ID.');
}
