// Parses one file, and builds its outline: what it declares, imports and exports.
import type * as Oxc from 'oxc-parser';
import { isSourceFile } from '../../core/paths.js';
import { parseIfLight } from '../scan/oxc-scanner.js';
import { dialectOfFile } from '../scan/scan.js';
import { isComponentFile, type ScriptBlock, scriptsOf } from '../scan/script-blocks.js';
import { dottedName, keyOf, namesDeclaredBy, type Node } from '../scan/tree.js';
import { blocksOfStatement, commonJsExportOf } from './blocks.js';
import { type ImportBindings, importsOfStatement, loadedValue, spelledName } from './import-bindings.js';
import { findImportUses } from './import-uses.js';
import { blockAt, type Export, type ImportedName, type Outline, WHOLE_MODULE, WORD } from './outline.js';

interface Range {
  readonly start: number;
  readonly end: number;
}

/** The text with spaces in these ranges, so that every place keeps its offset. */
export function blankOut(text: string, ranges: readonly Range[]): string {
  let result = '';
  for (const { start, end } of ranges) result += text.slice(result.length, start) + ' '.repeat(end - start);
  return result + text.slice(result.length);
}

/** Adds one script to an outline. A Vue file may have two, and each starts somewhere within the file. */
class ScriptReader {
  constructor(
    private readonly outline: Outline,
    private readonly locals: Map<string, ImportedName>,
    private readonly script: ScriptBlock,
  ) {}

  read(statements: readonly Node[]): void {
    const { outline, script } = this;
    const code = statements.filter(
      (statement) => !this.readImports(statement) && !this.readReExport(statement),
    );
    for (const statement of code) {
      this.readExports(statement);
      for (const { name, start, end, bodyStart } of blocksOfStatement(statement)) {
        const kind = name === '' ? 'statement' : 'declaration';
        const extent = { start: script.start + start, end: script.start + end };
        outline.blocks.push({ kind, name, ...extent, bodyStart: script.start + bodyStart, uses: [] });
      }
    }
    outline.blocks.sort((a, b) => a.start - b.start);

    const onUse = (offset: number, used: ImportedName): void => {
      blockAt(outline, script.start + offset)?.uses.push(used);
    };
    const onLoad = ({ specifier, offset, names }: ImportBindings): void => {
      outline.specifierOffsets.add(script.start + offset);
      for (const { name } of names) onUse(offset, { specifier, name });
    };
    findImportUses(outline.code.slice(script.start, script.end), code, this.locals, { onUse, onLoad });
  }

  /** Says whether the statement is an import. */
  private readImports(statement: Node): boolean {
    const imports = importsOfStatement(statement);
    for (const { specifier, offset, names } of imports) {
      this.outline.specifierOffsets.add(this.script.start + offset);
      for (const { name, local } of names) {
        this.outline.imports.push({ specifier, name });
        if (local !== undefined) this.locals.set(local, { specifier, name });
      }
    }
    return imports.length > 0;
  }

  /** Says whether the statement is an `export … from`. */
  private readReExport(statement: Node): boolean {
    const isExport = statement.type === 'ExportAllDeclaration' || statement.type === 'ExportNamedDeclaration';
    if (!isExport || !statement.source) return false;
    const { outline, script } = this;
    const specifier = statement.source.value;
    const add = (node: Node, exported: string, name: string): void => {
      const [start, end] = [script.start + node.start, script.start + node.end];
      const uses = [{ specifier, name }];
      outline.blocks.push({ kind: 're-export', name: exported, start, end, bodyStart: start, uses });
      if (exported === WHOLE_MODULE) outline.exportsAllOf.push(specifier);
      else outline.exports.set(exported, { specifier, name });
    };
    outline.specifierOffsets.add(script.start + statement.source.start);
    if (statement.type === 'ExportAllDeclaration')
      add(statement, statement.exported ? spelledName(statement.exported) : WHOLE_MODULE, WHOLE_MODULE);
    else for (const one of statement.specifiers) add(one, spelledName(one.exported), spelledName(one.local));
    return true;
  }

  private readExports(statement: Node): void {
    const { exports } = this.outline;
    if (statement.type === 'ExportNamedDeclaration') {
      for (const name of namesDeclaredBy(statement)) exports.set(name, { declaration: name });
      for (const { exported, local } of statement.specifiers)
        exports.set(spelledName(exported), this.exportOf(local, ''));
    } else if (statement.type === 'ExportDefaultDeclaration') {
      const [name = 'default'] = namesDeclaredBy(statement);
      exports.set('default', this.exportOf(statement.declaration, name));
    } else {
      const assigned = commonJsExportOf(statement);
      if (assigned) this.readCommonJsExport(assigned.name, assigned.value);
    }
  }

  private readCommonJsExport(name: string, value: Node): void {
    const { exports, exportsAllOf } = this.outline;
    const exported = this.exportOf(value, name);
    const isWholeModule = name === 'default' && 'specifier' in exported && exported.name === WHOLE_MODULE;
    if (isWholeModule) {
      exportsAllOf.push(exported.specifier);
      return;
    }
    if (name !== 'default' || value.type !== 'ObjectExpression') {
      exports.set(name, exported);
      return;
    }
    for (const property of value.properties) {
      const key = keyOf(property);
      if (property.type === 'SpreadElement') this.readCommonJsExport('default', property.argument);
      else if (key !== undefined) exports.set(key, this.exportOf(property.value, `default.${key}`));
    }
  }

  /** What an exported value stands for. Where it is written out in place, that is the declaration `ownName`. */
  private exportOf(value: Node, ownName: string): Export {
    const loaded = loadedValue(value);
    if (loaded) return { specifier: loaded.specifier, name: loaded.names[0]!.name };
    if (value.type !== 'Identifier') return { declaration: ownName };
    return this.locals.get(dottedName(value)) ?? { declaration: value.name };
  }
}

/** Markup has no parser here, so each word that spells an import counts as a use. `<order-list>` spells `OrderList`. */
function addMarkup(outline: Outline, scripts: readonly Range[], locals: Map<string, ImportedName>): void {
  const markup = blankOut(outline.code, scripts).replace(/(?<=<)[a-z]\w*(?:-\w+)+/g, (tag) =>
    tag.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
  );
  const uses = (markup.match(WORD) ?? []).flatMap((word) => locals.get(word) ?? []);
  outline.blocks.push({ kind: 'markup', name: '', start: 0, end: outline.code.length, bodyStart: 0, uses });
}

/** Undefined if the file is no script, has a syntax error, or is too large or too deeply nested for the parser. */
export function readOutline(file: string, text: string): Outline | undefined {
  if (!isSourceFile(file)) return undefined;
  const component = isComponentFile(file) ? scriptsOf(file, text) : undefined;
  if (component?.brokenAt !== undefined) return undefined;
  const whole = text.trim() === '' ? [] : [{ start: 0, end: text.length, dialect: dialectOfFile(file) }];
  const scripts = component?.blocks ?? whole;
  const trees: Oxc.ParseResult[] = [];
  const comments: Range[] = [];
  for (const { start, end, dialect } of scripts) {
    const tree = parseIfLight(text.slice(start, end).trimEnd(), dialect);
    if (!tree) return undefined;
    trees.push(tree);
    for (const comment of tree.comments)
      comments.push({ start: start + comment.start, end: start + comment.end });
  }

  const outline: Outline = {
    code: blankOut(text, comments),
    blocks: [],
    imports: [],
    exports: new Map(),
    exportsAllOf: [],
    specifierOffsets: new Set(),
  };
  const locals = new Map<string, ImportedName>();
  scripts.forEach((script, at) => new ScriptReader(outline, locals, script).read(trees[at]!.program.body));
  if (component) addMarkup(outline, scripts, locals);
  return outline;
}
