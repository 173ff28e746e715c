import fs from 'node:fs';
import type { Command } from 'commander';
import { ArchfreezeError } from '../core/error.js';
import { printable } from '../core/text.js';
import type { Project } from '../project/project.js';
import { loadOneDiagram } from '../project/rule-set.js';
import { ownFile } from '../system/own-file.js';
import { openProject, type ProjectFlags, projectOptionsOf, withRuleFlags } from './options.js';
import { canAsk, print, writeOutput } from './terminal.js';

async function render(project: Project, { format, rule }: ProjectFlags): Promise<string> {
  const { surveyProject } = await import('../views/survey/survey.js');
  if (format === 'html') {
    const { renderPage } = await import('../report/html.js');
    const [script, styles] = ['page.js', 'page.css'].map((name) => fs.readFileSync(ownFile(name), 'utf8'));
    return renderPage(await surveyProject(project, rule, { isForPage: true }), {
      script: script!,
      styles: styles!,
    });
  }
  const [id] = await loadOneDiagram(project, rule);
  const diagram = (await surveyProject(project, [id], { isForPage: false })).diagrams[0]!;
  if (format === 'puml') return (await import('../report/picture/puml.js')).renderPuml(diagram);
  if (format === 'mermaid') return (await import('../report/picture/mermaid.js')).renderMermaid(diagram);
  return (await import('../report/picture/svg.js')).renderSvg(diagram);
}

async function run(flags: ProjectFlags): Promise<void> {
  const { output, format } = flags;
  if (output === undefined && format === 'html' && canAsk())
    throw new ArchfreezeError('The page needs a file to go to.', 'Add --output report.html.');
  const content = await render(await openProject(projectOptionsOf(flags)), flags);
  if (output === undefined) return print(content);
  writeOutput(output, content);
  print(`Wrote ${printable(output)}.\n`);
}

export function defineReport(command: Command): void {
  withRuleFlags(command, ['html', 'svg', 'puml', 'mermaid']).action(run);
}
