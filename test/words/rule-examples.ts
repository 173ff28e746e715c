// What each other word means: a rule that has it, a project that passes, and one that fails.
import * as a from '../../src/index.js';
import { store, uml } from '../support/project.js';

const FOLDERS = ['web', 'service', 'domain', 'data', 'scripts'];

/** One file in each folder. "web > data" is an import between two of them. */
function importing(...pairs) {
  const files = Object.fromEntries(FOLDERS.map((folder) => [`src/${folder}/a.ts`, '']));
  for (const [from, to] of pairs.map((pair) => pair.split(' > ')))
    files[`src/${from}/a.ts`] += `import '../${to}/a';\n`;
  return files;
}

const code = (text) => ({ 'src/a.ts': text });
const isShort = { description: 'have a short name', test: ({ name }) => name.length < 4 };
const ROUTES = {
  description: 'routes',
  find: ({ readText }) =>
    readText('routes.txt')
      .split(' ')
      .map((name) => ({ name, file: 'routes.txt' })),
};
const routes = (text) => ({ ...code(''), 'routes.txt': text });

/** How to declare a subject of each kind. */
const KINDS = {
  classes: (name) => `class ${name} {}`,
  interfaces: (name) => `interface ${name} {}`,
  types: (name) => `type ${name} = 1;`,
  enums: (name) => `enum ${name} {}`,
  functions: (name) => `function ${name}() {}`,
  variables: (name) => `const ${name} = 1;`,
  methods: (name) => `class Good { ${name}() {} }`,
  fields: (name) => `class Good { ${name} = 1; }`,
};

function subjectExamples(kind, declare) {
  const others = Object.entries(KINDS).filter(([other]) => other !== kind);
  const beside = Object.fromEntries(others.map(([other, text]) => [`src/${other}.ts`, text('Bad')]));
  const examples = { passes: { ...beside, ...code(declare('Good')) }, fails: code(declare('Bad')) };
  const negated = `no${kind[0].toUpperCase()}${kind.slice(1)}`;
  return [
    { words: kind, rule: a[kind]().should().haveName('Good'), ...examples },
    { words: negated, rule: a[negated]().should().haveName('Bad'), ...examples },
  ];
}

const layers = a
  .layeredArchitecture()
  .layer('Web')
  .definedBy('..web..')
  .layer('Service')
  .definedBy('..service..')
  .layer('Data')
  .definedBy('..data..');
const dataIsHidden = layers.whereLayer('Data').mayOnlyBeAccessedByLayers('Service');
const onion = a
  .onionArchitecture()
  .domainModels('..domain..')
  .applicationServices('..service..')
  .adapter('web', '..web..')
  .adapter('data', '..data..');
const folders = a.slices().matching('src/(*)/**');
const webAvoidsData = a.noFiles().that().resideInAPackage('..web..').should().dependOn('..data..');
const exported = a.functions().that().areExported();

/** `rule` is the same for layers and for an onion, in both of which Web may not use Data. */
const layeringExamples = (rule) => [
  {
    words: 'withOptionalLayers',
    rule: rule.withOptionalLayers(),
    passes: { 'src/web/a.ts': '' },
    fails: importing('web > data'),
  },
  {
    words: 'ignoreDependency',
    rule: rule.ignoreDependency('src/web/a.ts', '..data..'),
    passes: importing('web > data'),
    fails: { ...importing(), 'src/web/b.ts': "import '../data/a';" },
  },
  {
    words: 'ensureAllFilesAreContainedInArchitecture',
    rule: rule.ensureAllFilesAreContainedInArchitecture('..scripts..', '..domain..'),
    passes: importing(),
    fails: { ...importing(), ...code('') },
  },
  {
    words: 'consideringAllDependencies',
    rule: rule.consideringAllDependencies(),
    passes: importing('web > service'),
    fails: importing('scripts > data'),
  },
  {
    words: 'consideringOnlyDependenciesInLayers',
    rule: rule.consideringAllDependencies().consideringOnlyDependenciesInLayers(),
    passes: importing('scripts > data'),
    fails: importing('web > data'),
  },
];

// prettier-ignore
export const RULE_EXAMPLES = {
  start: [
    ...Object.entries(KINDS).flatMap(([kind, declare]) => subjectExamples(kind, declare)),
    { words: 'constructors', rule: a.constructors().should().bePrivate(), passes: code('class A { private constructor() {} m() {} }'), fails: code('class A { constructor() {} }') },
    { words: 'noConstructors', rule: a.noConstructors().should().bePublic(), passes: code('class A { private constructor() {} m() {} }'), fails: code('class A { constructor() {} }') },
    { words: 'members', rule: a.members().should().bePrivate(), passes: code('class A { #a = 1; #m() {} }'), fails: code('class A { #a = 1; m() {} }') },
    { words: 'noMembers', rule: a.noMembers().should().bePublic(), passes: code('class A { #a = 1; #m() {} }'), fails: code('class A { a = 1; #m() {} }') },
    { words: 'files', rule: a.files().should().haveSimpleNameEndingWith('.ts'), passes: code(''), fails: { 'src/a.js': '' } },
    { words: 'noFiles', rule: webAvoidsData, passes: importing('service > data'), fails: importing('web > data') },
    { words: 'all', rule: a.all(ROUTES).should().haveSimpleNameStartingWith('/api'), passes: routes('/api/a /api/b'), fails: routes('/api/a /b') },
    { words: 'no', rule: a.no(ROUTES).should().haveSimpleNameStartingWith('/api'), passes: routes('/a /b'), fails: routes('/a /api/b') },
    { words: 'layeredArchitecture', rule: dataIsHidden, passes: importing('service > data'), fails: importing('web > data') },
    { words: 'onionArchitecture', rule: onion, passes: importing('web > domain'), fails: importing('domain > web') },
    { words: 'slices', rule: folders.should().notDependOnEachOther(), passes: importing(), fails: importing('web > data') },
    {
      words: 'diagram',
      rule: a.diagram('design.puml'),
      beside: { 'design.puml': uml('[Web] <<src/web>>', '[Data] <<src/data>>', 'Web --> Data') },
      passes: importing('web > data'),
      fails: importing('data > web'),
    },
    {
      words: 'freeze',
      rule: a.freeze('debt', webAvoidsData),
      beside: { 'frozen/debt.txt': store('src/web/a.ts -> src/data/a.ts') },
      passes: importing('web > data'),
      fails: { ...importing('web > data'), 'src/web/b.ts': "import '../data/a';" },
    },
  ],
  chain: [
    { words: 'that should', rule: exported.should().beAsync(), passes: code('export async function f() {} function g() {}'), fails: code('export function f() {}') },
    { words: 'that', rule: a.functions().that(isShort).should().beAsync(), passes: code('async function f() {} function longer() {}'), fails: code('function f() {}') },
    { words: 'should', rule: a.functions().should(isShort), passes: code('function f() {}'), fails: code('function longer() {}') },
    { words: 'and', rule: exported.and().areAsync().should(isShort), passes: code('export async function f() {} export function longer() {}'), fails: code('export async function longer() {}') },
    { words: 'and', rule: exported.and(isShort).should().beAsync(), passes: code('export async function f() {} export function longer() {}'), fails: code('export function f() {}') },
    { words: 'or', rule: exported.or().areAsync().should(isShort), passes: code('export function f() {} function longer() {}'), fails: code('async function longer() {}') },
    { words: 'or', rule: exported.or(isShort).should().beAsync(), passes: code('async function f() {} function longer() {}'), fails: code('function f() {}') },
    { words: 'andShould', rule: exported.should(isShort).andShould().beAsync(), passes: code('export async function f() {}'), fails: code('export function f() {}') },
    { words: 'andShould', rule: exported.should().beAsync().andShould(isShort), passes: code('export async function f() {}'), fails: code('export async function longer() {}') },
    { words: 'orShould', rule: exported.should(isShort).orShould().beAsync(), passes: code('export async function longer() {}'), fails: code('export function longer() {}') },
    { words: 'orShould', rule: exported.should().beAsync().orShould(isShort), passes: code('export function f() {}'), fails: code('export function longer() {}') },
  ],
  layers: [
    { words: 'layer definedBy whereLayer mayOnlyBeAccessedByLayers', rule: dataIsHidden, passes: importing('service > data', 'data > web'), fails: importing('web > data') },
    { words: 'mayNotBeAccessedByAnyLayer', rule: layers.whereLayer('Web').mayNotBeAccessedByAnyLayer(), passes: importing('web > data'), fails: importing('service > web') },
    { words: 'mayOnlyAccessLayers', rule: layers.whereLayer('Web').mayOnlyAccessLayers('Service'), passes: importing('web > service', 'data > web'), fails: importing('web > data') },
    { words: 'mayNotAccessAnyLayer', rule: layers.whereLayer('Data').mayNotAccessAnyLayer(), passes: importing('web > data', 'data > scripts'), fails: importing('data > service') },
    { words: 'optionalLayer', rule: dataIsHidden.optionalLayer('Jobs').definedBy('..jobs..'), passes: importing(), fails: { ...importing(), 'src/jobs/a.ts': "import '../data/a';" } },
    ...layeringExamples(dataIsHidden),
  ],
  onion: [
    { words: 'domainModels', rule: onion, passes: importing('service > domain'), fails: importing('domain > service') },
    { words: 'domainServices', rule: onion.domainServices('..scripts..'), passes: importing('service > scripts', 'scripts > domain'), fails: importing('scripts > service') },
    { words: 'applicationServices', rule: onion, passes: importing('web > service'), fails: importing('service > web') },
    { words: 'adapter', rule: onion, passes: importing('web > service', 'data > domain'), fails: importing('web > data') },
    ...layeringExamples(onion),
  ],
  slices: [
    { words: 'matching should notDependOnEachOther', rule: a.slices().matching('src/{web,data}/(*).ts').should().notDependOnEachOther(), passes: importing('web > data'), fails: { ...importing(), 'src/web/b.ts': "import './a';" } },
    { words: 'beFreeOfCycles', rule: folders.should().beFreeOfCycles(), passes: importing('web > service', 'service > data'), fails: importing('web > service', 'service > data', 'data > web') },
    { words: 'ignoreDependency', rule: folders.should().notDependOnEachOther().ignoreDependency('..web..', '..data..'), passes: importing('web > data'), fails: importing('data > web') },
  ],
  'ready-made': [
    { words: 'noConsole', rule: a.noConsole(), passes: code('const console = { log() {} }; console.log(); export {};'), fails: code('console.log();') },
    { words: 'noDeprecatedUse', rule: a.noDeprecatedUse(), passes: code('/** @deprecated */ export function f() {}'), fails: code('/** @deprecated */ export function f() {} f();') },
    { words: 'noGenericErrors', rule: a.noGenericErrors(), passes: code('throw new RangeError();'), fails: code('throw new Error();') },
    { words: 'noFieldInjection', rule: a.noFieldInjection(), passes: code('class A { constructor(@Inject() private db) {} }'), fails: code('class A { @Inject() db; }') },
    { words: 'noFrameworkArtifactCalls', rule: a.noFrameworkArtifactCalls(), passes: code('/** @frameworkArtifact ORM */ export function f() {}'), fails: code('/** @frameworkArtifact ORM */ export function f() {} f();') },
    { words: 'utilitiesAreStateless', rule: a.utilitiesAreStateless(), passes: { 'src/utils.ts': 'const a = 0;', ...code('let b = 0;') }, fails: { 'src/utils.ts': 'let a = 0;' } },
    { words: 'everyTestAsserts', rule: a.everyTestAsserts(), passes: { 'a.test.ts': "test('a', () => expect(1).toBe(1));" }, fails: { 'a.test.ts': "test('a', () => expect(1));" } },
  ],
  rule: [
    ...[
      { words: 'check', rule: webAvoidsData, says: 'This file may not import src/data/a.ts' },
      { words: 'because', rule: webAvoidsData.because('it is slow'), says: 'src/data/a.ts, because it is slow' },
      { words: 'as', rule: webAvoidsData.as('pages stay thin'), says: 'breaks the rule: pages stay thin' },
      { words: 'formattedBy', rule: webAvoidsData.formattedBy(({ entry }) => `Ask about ${entry}`), says: 'Ask about src/web/a.ts -> src/data/a.ts' },
    ].map((example) => ({ ...example, passes: importing('service > data'), fails: importing('web > data') })),
    { words: 'allowEmptyShould', rule: webAvoidsData.allowEmptyShould(), passes: code(''), fails: importing('web > data') },
    { words: 'includingTests', rule: webAvoidsData.includingTests(), passes: { ...importing(), 'src/web/a.test.ts': '' }, fails: { ...importing(), 'src/web/a.test.ts': "import '../data/a';" } },
    { words: 'ignoringTypeImports', rule: webAvoidsData.ignoringTypeImports(), passes: { ...importing(), 'src/web/a.ts': "import type { Db } from '../data/a';" }, fails: importing('web > data') },
    { words: 'asWarning', rule: webAvoidsData.asWarning(), passes: importing('service > data'), warns: importing('web > data'), says: 'may not import' },
  ],
};
