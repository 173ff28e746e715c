// What each word after that() and should() means: code of which it holds, and code of which it does not.
// `words` hold of `yes` and not of `no`, and `opposites` the other way round. `say` gives a word its arguments.
// An example is one file. Where it has several, the subjects are those of the first.
import { classes, fields, files, functions, interfaces, methods, variables } from '../../src/index.js';

/** Every example of one file imports all of this, and none of it is a subject. */
export const LIBRARY = `
  export interface Port {}
  export interface SubPort extends Port {}
  export class Base implements Port {}
  export class Middle extends Base {}
  export class Crud { size = 0; save() {} load() {} }
  export class Clock { now() {} }
  export function authorize() {}
  export function log() {}
  export const Injectable = (target: unknown) => {};`;

const named = (name) => `function ${name}() {}`;
const inFolder = (folder) => ({ [`${folder}/a.ts`]: named('f') });
const member = (text) => `class A { ${text} }`;
const given =
  (...args) =>
  (word) =>
    word(...args);

/** The method `save` of the first file, and a second file that has this code. */
const calledBy = (code) => ({
  'a.ts': 'export class Repository { save() {} }',
  'b.ts': `import { Repository } from './a'; const repository = new Repository(); ${code}`,
});

// prettier-ignore
export const ON_DECLARATIONS = [
  { words: 'resideInAPackage', opposites: 'resideOutsideOfPackage', on: functions, say: given('..web..'), yes: inFolder('web/forms'), no: inFolder('webs') },
  { words: 'resideInAnyPackage', opposites: 'resideOutsideOfPackages', on: functions, say: given('..web..', '..jobs..'), yes: inFolder('jobs'), no: inFolder('data') },
  { words: 'haveName haveSimpleName', opposites: 'doNotHaveName notHaveName', on: functions, say: given('save'), yes: named('save'), no: named('saveAll') },
  { words: 'haveSimpleNameStartingWith', opposites: 'haveSimpleNameNotStartingWith', on: functions, say: given('use'), yes: named('useCart'), no: named('reuse') },
  { words: 'haveSimpleNameEndingWith', opposites: 'haveSimpleNameNotEndingWith', on: functions, say: given('Cart'), yes: named('useCart'), no: named('useCarts') },
  { words: 'haveSimpleNameContaining', opposites: 'haveSimpleNameNotContaining', on: functions, say: given('Cart'), yes: named('useCarts'), no: named('cart') },
  { words: 'haveNameMatching', opposites: 'haveNameNotMatching', on: functions, say: given(/[A-Z]/), yes: named('useCart'), no: named('cart') },
  { words: 'haveNameMatching', opposites: 'haveNameNotMatching', on: functions, say: given('use.|get'), yes: named('useX'), no: named('useCart') },

  { words: 'areAnnotatedWith beAnnotatedWith', opposites: 'areNotAnnotatedWith notBeAnnotatedWith', on: classes, say: given('Injectable'), yes: '@Injectable class A {}', no: 'class A {}' },
  { words: 'areAnnotatedWith beAnnotatedWith', opposites: 'areNotAnnotatedWith notBeAnnotatedWith', on: functions, say: given('@beta'), yes: '/** @beta */ function f() {}', no: '/** Not beta. */ function f() {}' },
  { words: 'areExported beExported', opposites: 'areNotExported notBeExported', on: functions, yes: 'function f() {} export { f };', no: 'function f() {}' },
  { words: 'areAbstract beAbstract', opposites: 'areNotAbstract notBeAbstract', on: classes, yes: 'abstract class A {}', no: 'class A {}' },
  { words: 'extend', opposites: 'doNotExtend notExtend', on: classes, say: given('Base'), yes: 'class A extends Middle {}', no: 'class A implements Base {}' },
  { words: 'implement', opposites: 'doNotImplement notImplement', on: classes, say: given('Port'), yes: 'class A extends Middle {}', no: 'class A extends Crud {}' },
  { words: 'areAssignableTo beAssignableTo', opposites: 'areNotAssignableTo notBeAssignableTo', on: interfaces, say: given('Port'), yes: 'interface A extends SubPort {}', no: 'interface A {}' },
  { words: 'haveOnlyReadonlyFields', on: classes, yes: member('readonly a = 1; get b() { return 2; }'), no: member('readonly a = 1; b = 2;') },
  { words: 'haveOnlyPrivateConstructors', on: classes, yes: member('private constructor() {}'), no: member('') },

  { words: 'areDeclaredIn beDeclaredIn', opposites: 'areNotDeclaredIn', on: methods, say: given('A'), yes: 'class A { m() {} }', no: 'class B { m() {} }' },
  { words: 'areDeclaredInClassesThat beDeclaredInClassesThat', on: methods, say: (word) => word().areAbstract(), yes: 'abstract class A { m() {} }', no: 'class A { m() {} }' },
  { words: 'arePublic bePublic', opposites: 'areNotPublic notBePublic', on: methods, yes: member('m() {}'), no: member('protected m() {}') },
  { words: 'areProtected beProtected', opposites: 'areNotProtected notBeProtected', on: methods, yes: member('protected m() {}'), no: member('private m() {}') },
  { words: 'arePrivate bePrivate', opposites: 'areNotPrivate notBePrivate', on: fields, yes: member('#a = 1;'), no: member('protected a = 1;') },
  { words: 'areStatic beStatic', opposites: 'areNotStatic notBeStatic', on: methods, yes: member('static m() {}'), no: member('m() {}') },
  { words: 'areReadonly beReadonly', opposites: 'areNotReadonly notBeReadonly', on: variables, yes: 'const a = 1;', no: 'let a = 1;' },
  { words: 'haveType', on: fields, say: given('Crud'), yes: member('a = new Crud();'), no: member('a = new Clock();') },
  { words: 'haveParameterTypes', on: functions, say: given('Crud', /^str/), yes: 'function f(a: Crud, b: string) {}', no: 'function f(b: string, a: Crud) {}' },
  { words: 'haveReturnType', on: functions, say: given('Promise'), yes: 'async function f() { return 1; }', no: 'function f() { return 1; }' },
  { words: 'areAsync beAsync', opposites: 'areNotAsync notBeAsync', on: functions, yes: 'const f = async () => {};', no: 'const f = () => Promise.resolve();' },

  { words: 'dependOn', on: functions, say: given('Crud'), yes: 'function f(a: Crud) {}', no: 'function f(a: Clock) {}' },
  { words: 'dependOnClassesThat', on: classes, say: (word) => word().implement('Port'), yes: member('a?: Middle;'), no: member('a?: Crud;') },
  { words: 'onlyDependOnClassesThat', on: classes, say: (word) => word().haveName('Crud'), yes: member('a?: Crud; b?: Date;'), no: member('a?: Crud; b?: Clock;') },
  { words: 'call', opposites: 'notCall', on: functions, say: given('authorize'), yes: 'function f() { authorize(); }', no: 'function f() { log(); }' },
  { words: 'call', opposites: 'notCall', on: methods, say: given('authorize', { indirectly: true }), yes: `function g() { authorize(); } ${member('m() { g(); }')}`, no: `function g() { log(); } ${member('m() { g(); }')}` },
  { words: 'onlyCall', on: functions, say: given('log', 'Crud.load'), yes: 'function f(a: Crud) { log(); a.load(); [].map(String); }', no: 'function f(a: Crud) { log(); a.save(); }' },
  { words: 'callMethodsThat', on: functions, say: (word) => word().areDeclaredIn('Crud'), yes: 'function f(a: Crud) { a.save(); }', no: 'function f(a: Clock) { a.now(); }' },
  { words: 'callFunctionsThat', on: functions, say: (word) => word().haveSimpleNameStartingWith('auth'), yes: 'function f() { authorize(); }', no: 'function f() { log(); }' },
  { words: 'access', opposites: 'notAccess', on: functions, say: given('Crud'), yes: 'function f(a: Crud) { return a.size; }', no: 'function f(a: Crud) { return a; }' },
  { words: 'accessClassesThat', on: functions, say: (word) => word().haveName('Clock'), yes: 'function f(a: Clock) { a.now(); }', no: 'function f(a: Clock, b: Crud) { b.load(); }' },
  { words: 'accessFieldsThat', on: functions, say: (word) => word().haveName('size'), yes: 'function f(a: Crud) { a.size = 1; }', no: 'function f(a: Crud) { a.load(); }' },
  { words: 'notBeCalled', on: methods, yes: calledBy(''), no: calledBy('repository.save();') },
  { words: 'onlyBeCalledBy', on: methods, say: given('place'), yes: calledBy('function place() { repository.save(); }'), no: calledBy('function cancel() { repository.save(); }') },
  { words: 'onlyBeCalledByClassesThat', on: methods, say: (word) => word().haveName('Orders'), yes: calledBy('class Orders { m() { repository.save(); } }'), no: calledBy('function Orders() { repository.save(); }') },
  { words: 'onlyBeCalledByMethodsThat', on: methods, say: (word) => word().areStatic(), yes: calledBy('class B { static m() { repository.save(); } }'), no: calledBy('class B { m() { repository.save(); } }') },
  { words: 'onlyBeCalledByFunctionsThat', on: methods, say: (word) => word().areAsync(), yes: calledBy('async function f() { repository.save(); }'), no: calledBy('function f() { repository.save(); }') },
];

const DATA = { 'data/db.ts': '', 'web/page.ts': '' };
const importing = (...specifiers) => ({
  'a.ts': specifiers.map((one) => `import '${one}';`).join('\n'),
  ...DATA,
});
const through = (specifier) => ({ ...importing('./b'), 'b.ts': `import '${specifier}';` });
const importedFrom = (folder) => ({ 'a.ts': '', [`${folder}/b.ts`]: "import '../a';" });
const inData = (word) => word().resideInAPackage('..data..');

// prettier-ignore
export const ON_FILES = [
  { words: 'haveName', opposites: 'doNotHaveName notHaveName', on: files, say: given('index.ts'), yes: { 'index.ts': '' }, no: { 'index.tsx': '' } },
  { words: 'dependOn', opposites: 'notDependOn', on: files, say: given('..data..', 'npm:pg'), yes: importing('pg'), no: importing('./web/page') },
  { words: 'dependOnFilesThat', on: files, say: inData, yes: importing('./data/db'), no: importing('./web/page') },
  { words: 'onlyDependOn', on: files, say: given('..data..', 'node:*'), yes: importing('./data/db', 'node:fs'), no: importing('./data/db', 'pg') },
  { words: 'onlyDependOnFilesThat', on: files, say: inData, yes: importing('./data/db'), no: importing('./data/db', './web/page') },
  { words: 'onlyBeImportedBy', on: files, say: given('..data..'), yes: importedFrom('data'), no: importedFrom('web') },
  { words: 'onlyBeImportedByFilesThat', on: files, say: inData, yes: importedFrom('data'), no: importedFrom('web') },
  { words: 'transitivelyDependOn', on: files, say: given('..data..'), yes: through('./data/db'), no: through('./web/page') },
  { words: 'transitivelyDependOnFilesThat', on: files, say: inData, yes: through('./data/db'), no: through('./web/page') },
  { words: 'beFreeOfCycles', on: files, yes: through('./data/db'), no: through('./a') },
  { words: 'call', opposites: 'notCall', on: files, say: given('globalThis.fetch'), yes: "fetch('/');", no: "const fetch = (url) => url; fetch('/');" },
  { words: 'access', opposites: 'notAccess', on: files, say: given('process.env'), yes: 'process.env.PORT;', no: 'process.argv;' },
];
