import { copyShop } from './scratch-project.mjs';

const shop = copyShop();

function step(story, expectedStatus) {
  console.log(`\n# ${story}\n$ archfreeze`);
  shop.run([], expectedStatus);
  console.log(`(exit ${expectedStatus})`);
}

step('examples/shop breaks its diagram in four places. They are frozen, so it passes.', 0);

shop.addViolation();
step('Someone makes the domain import the web layer.', 1);

shop.edit('src/domain/money.ts', (text) => text.replace(/^import.*\n/, ''));
shop.edit('src/web/admin.js', (text) => text.replace("import pg from 'pg';\n", ''));
step('They take that back, and pay off an old import too. It can never return.', 0);
