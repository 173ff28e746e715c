// After a message has changed, "npx vitest run transcripts --update" writes the new output into these pages.
import { expect, it } from 'vitest';
import { DIAGRAM, imports, STORE } from '../support/project.js';
import { installed, read, shop } from './pages.js';
import { withRealOutput } from './transcript.js';

it('shows in the tutorial what its steps print', async () => {
  const app = installed({ 'package.json': { dependencies: { pg: '8' } } });
  const page = withRealOutput(app, read('docs/tutorial.md'));
  await expect(page).toMatchFileSnapshot('../../docs/tutorial.md');
  expect(app.read(STORE)).toContain(
    '# until Storage has transactions\nsrc/checkout/place-order.ts -> npm:pg',
  );
});

const MONEY = 'src/domain/money.ts';
const edit = (app, file, old, text) => app.write({ [file]: app.read(file).replace(old, text) });
const prepend = (app, file, line) => edit(app, file, /^/, `${line}\n`);
const draw = (app, line) => edit(app, DIAGRAM, '@enduml', `${line}\n@enduml`);
const markDomain = (app, word) => edit(app, DIAGRAM, '<<src/domain/**>>', `$& ${word}`);
const configure = (app, settings) => app.write({ 'archfreeze.config.json': settings });
const importWeb = (app) => prepend(app, MONEY, "import { submitCart } from '../web/cart';");

/** For each heading, what has happened to the shop. */
const CAUSES = {
  'A may not use B': importWeb,
  'An import breaks a ban': (app) =>
    importWeb(draw(app, 'Domain --x Web : the domain also runs in batch jobs')),
  'A file is not public': (app) => {
    edit(app, DIAGRAM, '<<src/checkout/**>>', '$& <<public:index.ts>>');
    app.write({ 'src/checkout/index.ts': "export { placeOrder } from './place-order';\n" });
  },
  'An import closes a cycle': (app) =>
    prepend(markDomain(app, '<<acyclic>>'), MONEY, "import { Order } from './order';"),
  'A file is in no component': (app) =>
    configure(app, { consider: 'project' }).write({ 'src/jobs/nightly.ts': '' }),
  'An import cannot be resolved': (app) =>
    prepend(configure(app, { unresolved: 'fail' }), MONEY, "import { rates } from '~/rates';"),
  'Refreeze refuses a violation': (app) => markDomain(app, '<<strict>>'),
  'The rules got looser': (app) => draw(app.commit(), 'Checkout --> Postgres'),
  'Fixed entries remain in the store': (app) => edit(app, 'src/web/admin.js', /^.*\n/, ''),
  'Every old violation is new': (app) => {
    app.remove('frozen').remove('src/web/admin.js');
    edit(app, 'src/web/cart.ts', /^import { query.*\n/m, '');
  },
  'A box matches no file': (app) => app.commit().move('src/checkout', 'src/checkout-flow'),
  'There is no rule': (app) => app.remove('diagrams').remove('frozen'),
  'The store has a merge conflict': (app) =>
    edit(app, STORE, /^(src\/web\/admin.*\n)(.*\n)/m, '<<<<<<< HEAD\n$1=======\n$2>>>>>>> main\n'),
  'The gate cannot find the merge base': (app) => app.commit(),
  'The diagram or the config has a mistake': (app) => draw(app, 'Web may use Storage'),
  'An entry is unknown, and stays': (app) => edit(app, 'src/web/admin.js', /^.*\n/, 'import pg from;\n'),
  'A wrong import passes': (app) => app.write({ 'src/jobs/nightly.ts': imports('../storage/db') }),
};

it('shows in "When it fails" what the check prints for each cause', async () => {
  const sections = read('docs/when-it-fails.md').split(/^(?=## )/m);
  const filled = sections.map((section) => {
    if (!section.includes('```console')) return section;
    const app = shop();
    CAUSES[section.match(/^## (.*)/)[1]](app);
    return withRealOutput(app, section);
  });
  await expect(filled.join('')).toMatchFileSnapshot('../../docs/when-it-fails.md');
});
