import { expect, it } from 'vitest';
import { isNarrower } from '../../src/core/narrowing.js';
import { compilePattern } from '../../src/core/pattern.js';

it.each([
  ['src/web', 'src/web/a/b.ts', 'src/website/b.ts'],
  ['src/main.ts', 'src/main.ts', 'src/main.tsx'],
  ['src/*', 'src/a.ts', 'src/a/b.ts'],
  ['src/*/api', 'src/cart/api/a.ts', 'src/cart/ui/a.ts'],
  ['src/**/*.dto.ts', 'src/a/b.dto.ts', 'src/a/b.ts'],
  ['src/{a,b}/**', 'src/b/.hidden/c.ts', 'src/c/c.ts'],
  ['app/(shop)/[id]/**', 'app/(shop)/[id]/page.ts', 'app/shop/i/page.ts'],
  ['..domain..', 'a/domain/b/c.ts', 'a/subdomain/c.ts'],
  ['..rest', 'src/rest/a.ts', 'src/rest/dto/a.ts'],
  ['app.web..', 'src/app/web/a.ts', 'lib/app/web/a.ts'],
  ['..[a|b]..', 'src/b/c.ts', 'src/ab/c.ts'],
  ['..*service..', 'src/mailservice/a.ts', 'src/services/a.ts'],
  ['npm:@aws-sdk/*', 'npm:@aws-sdk/client-s3', 'npm:aws-sdk'],
  ['node:*', 'node:fs', 'npm:fs'],
])('%s matches %s and not %s', (text, inside, outside) => {
  const pattern = compilePattern(text);
  expect([pattern.match(inside), pattern.match(outside)]).toEqual(['', undefined]);
});

it.each(['src/features/(*)/**', 'src/features/(*)', '..features.(*)..', 'src/{features,x}/(*)/**'])(
  '%s captures the folder',
  (text) => {
    expect(compilePattern(text).match('src/features/cart/ui/a.ts')).toBe('cart');
  },
);

it.each([
  ['src/server/models/**', 'src/server/**', true],
  ['..rest.dto..', '..rest..', true],
  ['src/server/**', 'src/server/models/**', false],
  ['..dto..', '..rest..', false],
])('%s is narrower than %s: %s', (inner, outer, expected) => {
  expect(isNarrower(compilePattern(inner), compilePattern(outer))).toBe(expected);
});
