import { ArchfreezeError } from '../../core/error.js';
import type { Evaluation, RuleContext } from '../../core/rule.js';
import { readDiagram } from '../../diagram/reader.js';
import { ArchRule } from '../arch-rule.js';
import { DiagramRule } from './diagram-rule.js';

class DiagramFileRule extends ArchRule {
  constructor(private readonly file: string) {
    super();
  }

  protected describe(): string {
    return `the code should follow ${this.file}`;
  }

  protected find(context: RuleContext): Evaluation {
    const { file } = this;
    const text = context.readText(file);
    if (text === undefined)
      throw new ArchfreezeError('There is no such diagram.', 'Give its path from the root.', { file });
    return new DiagramRule(readDiagram(file, text, context.readText)).evaluate(context);
  }
}

/** The rule that the code follows a PlantUML diagram, given by its path from the root. */
export function diagram(file: string): ArchRule {
  return new DiagramFileRule(file);
}
