// Finds the words of the rule language in the built types, by following every chain that a user can write.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const TYPES = fileURLToPath(new URL('../../dist/types/index.d.ts', import.meta.url));
const BUILDERS = { layeredArchitecture: 'layers', onionArchitecture: 'onion', slices: 'slices' };

class Reader {
  program = ts.createProgram([TYPES], { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  checker = this.program.getTypeChecker();
  words = new Map();

  get exports() {
    const entry = this.checker.getSymbolAtLocation(this.program.getSourceFile(TYPES));
    return this.checker
      .getExportsOfModule(entry)
      .map((symbol) =>
        symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol,
      );
  }

  signaturesOf(symbol) {
    return this.checker.getTypeOfSymbol(symbol).getCallSignatures();
  }

  /** The words that may follow a call of this one. */
  after(symbol) {
    const properties = this.signaturesOf(symbol)[0]?.getReturnType().getProperties() ?? [];
    return properties.filter((property) => this.signaturesOf(property).length > 0);
  }

  next(symbol, name) {
    return this.after(symbol).find((word) => word.name === name);
  }

  /** One for each overload. A word that means the same for several subjects is listed once. */
  add(section, symbol, subject) {
    for (const declaration of symbol.declarations) {
      const { parameters } = declaration.parameters ? declaration : declaration.type;
      // The built types spell "one or more" as two parameters.
      const written = parameters
        .filter(({ name }) => !name.getText().endsWith('_0'))
        .map(({ dotDotDotToken, name, questionToken }) =>
          [dotDotDotToken, name, questionToken].map((token) => token?.getText() ?? '').join(''),
        );
      const comment = ts
        .getJSDocCommentsAndTags(declaration)
        .map((doc) => ts.getTextOfJSDocComment(doc.comment));
      const meaning = comment.join(' ').replace(/\s+/g, ' ');
      const example = ts.getJSDocTags(declaration).find(({ tagName }) => tagName.text === 'example')?.comment;
      const key = `${section} ${symbol.name} ${meaning}`;
      if (!this.words.has(key))
        this.words.set(key, {
          section,
          name: symbol.name,
          parameters: written,
          meaning,
          example,
          subjects: [],
        });
      if (subject) this.words.get(key).subjects.push(subject);
    }
  }
}

/** Each is `{ section, name, parameters, meaning, example, subjects }`, where `subjects` are those that it is offered for. */
export function readWords() {
  const reader = new Reader();
  const starters = reader.exports.filter((symbol) =>
    reader.after(symbol).some(({ name }) => ['should', 'check', 'matching'].includes(name)),
  );
  const onEveryRule = reader.after(starters.find(({ name }) => name === 'diagram'));
  const isOwn = ({ name }) => !onEveryRule.some((word) => word.name === name);
  for (const word of onEveryRule) reader.add('rule', word);

  // "noClasses" follows "classes".
  const sortKey = ({ name }) =>
    name
      .replace(/^no$/, 'all')
      .replace(/^no(?=[A-Z])/, '')
      .toLowerCase();
  for (const starter of starters.toSorted(
    (a, b) => sortKey(a).localeCompare(sortKey(b), 'en') || a.name.length - b.name.length,
  )) {
    const isReadyMade = starter.declarations[0].getSourceFile().fileName.includes('ready-made');
    reader.add(isReadyMade ? 'ready-made' : 'start', starter);
    if (starter.name in BUILDERS) {
      const reached = new Set(reader.after(starter).filter(isOwn));
      for (const word of reached) {
        reader.add(BUILDERS[starter.name], word);
        for (const next of reader.after(word).filter(isOwn)) reached.add(next);
      }
    } else if (reader.next(starter, 'that') && !/^no(?:[A-Z]|$)/.test(starter.name)) {
      for (const section of ['that', 'should']) {
        const opening = reader.next(starter, section);
        const words = reader.after(opening);
        for (const word of words) reader.add(section, word, starter.name);
        for (const joining of [opening, ...reader.after(words[0]).filter(isOwn)])
          reader.add('chain', joining);
      }
    }
  }
  return [...reader.words.values()];
}
