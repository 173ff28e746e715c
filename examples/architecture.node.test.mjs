import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { diagram, freeze, noConsole } from 'archfreeze';

// Only needed because the shop is not this package's root.
const root = fileURLToPath(new URL('shop', import.meta.url));
const architecture = diagram('diagrams/architecture.puml');

test('nothing writes to the console', () => noConsole().check({ root }));

test('the code follows the diagram, but for frozen debt', () =>
  freeze('architecture', architecture).check({ root }));

test('without the store it does not', () =>
  assert.rejects(architecture.check({ root }), /Domain may not use Storage/));
