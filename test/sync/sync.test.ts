import fs from 'node:fs';
import { expect, it } from 'vitest';
import { DIAGRAM, DOMAIN, FROZEN, imports, LEGACY, project, uml, WEB } from '../support/project.js';

const CLEAN = { ...LEGACY, 'src/domain/order.ts': '' };

function synced(app, ...flags) {
  expect(app.run(['sync', '--write', ...flags]).status).toBe(0);
  return app.read(DIAGRAM);
}

it('draws arrows for new violations, never for frozen ones, and points out a cycle', () => {
  expect(project(FROZEN).run(['sync', '--check'])).toMatchObject({ status: 0, stdout: 'Nothing to sync.\n' });
  expect(project(LEGACY).json(['sync', '--check'])).toMatchObject({
    status: 1,
    changes: [{ kind: 'arrows', cycle: ['Domain', 'Web', 'Domain'] }],
  });
});

it('prints a patch that git applies', () => {
  const app = project({ ...LEGACY, [DIAGRAM]: LEGACY[DIAGRAM].replaceAll('\n', '\r\n') }).commit();
  app.write({ 'sync.patch': app.run(['sync']).stdout }).git('apply', 'sync.patch');
  expect(app.run().status).toBe(0);
});

it('takes out unused arrows, but not those of planned or codeless boxes, nor hidden ones', () => {
  const kept = [
    WEB,
    DOMAIN,
    '[Mail] <<src/mail/**>> <<planned>>',
    'database DB',
    "' why",
    'Web --> Mail',
    'Domain --> DB',
    'Domain -[hidden]-> Web',
  ];
  const app = project({
    ...CLEAN,
    [DIAGRAM]: uml(...kept, 'Domain ..> Web', 'Web <-[#red]-> Domain : uses'),
  });
  expect(synced(app)).toBe(uml(...kept, 'Web -[#red]-> Domain : uses'));
});

it('draws a box for a new folder, and each kind of change can be had alone', () => {
  const app = project({ ...CLEAN, 'src/mail/send.ts': imports('../domain/order'), 'scripts/x.ts': '' });
  expect(synced(app, '--only', 'boxes')).toBe(uml(WEB, '[mail] <<src/mail/**>>', DOMAIN, 'Web --> Domain'));
  expect(synced(app, '--only', 'arrows')).toContain('Web --> Domain\nmail --> Domain\n');
});

it('follows a folder that moved, by its name or by git', () => {
  const files = { ...CLEAN, 'src/web/form.ts': 'export const form = 1;' };
  expect(synced(project(files).move('src/web', 'src/ui/web'), '--only', 'moves')).toContain(
    '[Web] <<src/ui/web/**>>',
  );
  expect(synced(project(files).commit().move('src/web', 'src/ui').commit())).toBe(
    uml('[Web] <<src/ui/**>>', DOMAIN, 'Web --> Domain'),
  );
});

it('keeps the encoding, the line ends and the includes', () => {
  const save = (...more) =>
    Buffer.from(
      `\ufeff${uml("' é", '!include boxes.iuml', '\tWeb --> Domain', ...more).replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
  const app = project({ ...LEGACY, 'diagrams/boxes.iuml': `${WEB}\n${DOMAIN}`, [DIAGRAM]: save() });
  synced(app);
  expect(fs.readFileSync(app.path(DIAGRAM))).toEqual(save('\tDomain --> Web'));
});

it('keeps a box that only its unused arrow drew', () => {
  const app = project({ ...CLEAN, 'src/web/page.ts': '', [DIAGRAM]: uml('[web] --> [domain]') });
  expect(synced(app)).toBe(uml('[web]', '[domain]'));
});

it.each([
  ['a broken framework config', { 'nuxt.config.ts': 'export default {' }],
  ['an emptied file of auto-imports', { 'src/domain/order.ts': '' }],
])('keeps an arrow whose imports %s may hide', (_, damage) => {
  const drawn = uml(WEB, DOMAIN, 'Web --> Domain');
  const app = project({
    [DIAGRAM]: drawn,
    'nuxt.config.ts': 'export default { imports: { dirs: ["src/domain"] } };',
    'src/domain/order.ts': 'export const order = 1;',
    'src/web/page.ts': 'order;',
    ...damage,
  });
  expect(app.run(['sync']).stdout).toContain('seems unused, but stays');
  expect(synced(app, '--only', 'unused')).toBe(drawn);
});
