import { fileURLToPath } from 'node:url';
import { diagram, freeze, noFiles } from 'archfreeze';
import { expect, test } from 'vitest';

// Only needed because the shop is not this package's root.
const root = fileURLToPath(new URL('shop', import.meta.url));

test('the code follows the diagram, but for frozen debt', async () => {
  await freeze('architecture', diagram('diagrams/architecture.puml')).check({ root });
});

test('a broken rule says how', async () => {
  const rule = noFiles().that().resideInAPackage('..domain..').should().transitivelyDependOn('npm:pg');
  await expect(rule.check({ root })).rejects.toThrow('src/domain/order.ts -> src/storage/db.ts -> npm:pg');
});
