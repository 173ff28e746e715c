import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { HOSTILE, HOSTILE_NAME } from '../support/hostile.js';
import { DEBT, DIAGRAM, FROZEN, imports, project, store, STORE, uml } from '../support/project.js';

const FILES = { ...FROZEN, 'src/domain/tax.ts': imports('../web/form') };
let browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function open(app, options = {}) {
  expect(app.run(['report', '--output', 'report.html']).status).toBe(0);
  const page = await browser.newPage(options);
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => trouble.push(message.text()));
  page.on('dialog', (dialog) => trouble.push(dialog.message()));
  page.on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(pathToFileURL(app.path('report.html')).href);
  return page;
}
const details = (page) => page.locator('.details').innerText();

it('draws a line for a ban, and for what only warns', async () => {
  const app = project({
    ...FILES,
    [DIAGRAM]: FILES[DIAGRAM].replace('@enduml', 'Domain --x Web : <<warn>>\n@enduml'),
  });
  const page = await open(app);
  for (const kind of ['ban', 'warning']) {
    const line = page.locator(`.edge.${kind} path:not(.hit)`).first();
    expect(await line.evaluate((node) => getComputedStyle(node).stroke)).toMatch(/^rgb/);
  }
});

it('lists the imports behind a box or an arrow, by mouse and by keyboard', async () => {
  const page = await open(project(FILES));
  await page.getByRole('button', { name: 'Web, 2 files' }).click();
  expect(await details(page)).toMatch(/Web: 3 imports[^]*tax\.ts:1[^]*order\.ts:1[^]*page\.ts:1/);
  const arrow = page.getByRole('button', { name: /Domain → Web, frozen debt/ });
  for (
    let presses = 0;
    presses < 20 && !(await arrow.evaluate((node) => node === document.activeElement));
    presses++
  )
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await details(page)).toMatch(/frozen debt: 1 import[^]*src\/domain\/order\.ts:1/);
});

it('has a matrix that arrow keys move in', async () => {
  const page = await open(project(FILES));
  await page.getByRole('button', { name: 'Matrix' }).click();
  await page.getByRole('button', { name: 'Web → Domain: 1 import, allowed' }).focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Space');
  expect(await details(page)).toMatch(/Domain → Web: 2 imports[^]*1 new, 1 frozen/);
});

it('draws the burn-down from git, or says why not', async () => {
  expect(await (await open(project(FILES))).locator('#burn-down').innerText()).toContain('no git history');
  const app = project({ ...FILES, [STORE]: store('# note', 'a.ts -> b.ts', 'c.ts -> b.ts', DEBT) })
    .commit()
    .write(FROZEN)
    .commit();
  expect(await (await open(app)).locator('#burn-down').innerText()).toMatch(
    /From 3 entries on .* to 1 on .*, in 2 commits/,
  );
});

it('follows the dark scheme, and fits a narrow screen', async () => {
  const page = await open(project(FILES), { colorScheme: 'dark', viewport: { width: 340, height: 600 } });
  const look = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    getComputedStyle(document.body).backgroundColor,
    getComputedStyle(document.querySelector('.node text')).fill,
  ]);
  expect(look).toEqual([340, 'rgb(15, 23, 42)', 'rgb(241, 245, 249)']);
});

it('shows hostile names as text', async () => {
  const page = await open(project(HOSTILE));
  await page.locator('.edge').dispatchEvent('click');
  expect(await details(page)).toContain('<img src=x onerror=alert(1)>&amp;');
  expect(await page.locator('.node').last().textContent()).toContain(HOSTILE_NAME);
  expect(await page.locator('img, b').count()).toBe(0);
});

it('searches 50,000 entries of 50 components, with few of them in the document', async () => {
  const range = (amount) => Array.from({ length: amount }, (_, n) => n);
  const sources = range(50).flatMap((box) =>
    range(21).map((n) => [
      `src/c${box}/f${n}.ts`,
      imports(
        ...range(50)
          .filter((other) => other !== box)
          .map((other) => `../c${other}/f0`),
      ),
    ]),
  );
  const app = project({
    ...Object.fromEntries(sources),
    [DIAGRAM]: uml(...range(50).map((box) => `[C${box}] <<src/c${box}/**>>`)),
  });
  app.run(['--refreeze']);
  const page = await open(app);
  expect(await page.getByRole('status').innerText()).toBe('51,450 violations');
  expect(await page.locator('*').count()).toBeLessThan(10_000);
  await page.getByLabel('Search').fill('c7/f20.ts c13/');
  expect(await page.getByRole('status').innerText()).toBe('1 violation');
});

describe('a diagram of 100 boxes', () => {
  const nameOf = (box) => `a-rather-long-name-for-the-package-of-number-${box}-in-the-workspace`;
  const boxes = Array.from({ length: 100 }, (_, box) => box);
  // The first 50 use the five before them, and the others have nothing to do with any.
  const usedBy = (box) => (box < 50 ? boxes.slice(Math.max(0, box - 5), box) : []);
  const app = () =>
    project({
      ...Object.fromEntries(
        boxes.map((box) => [`src/c${box}/a.ts`, imports(...usedBy(box).map((to) => `../c${to}/a`))]),
      ),
      'src/c20/b.ts': imports('../c40/a'),
      [DIAGRAM]: uml(
        ...boxes.map((box) => `[${nameOf(box)}] <<src/c${box}/**>> as c${box}`),
        ...boxes.flatMap((box) => usedBy(box).map((to) => `c${box} --> c${to}`)),
        'c20 --x c99',
      ),
    });
  const shownBoxes = async (page) =>
    (await page.locator('.neighbours .box').allInnerTexts()).map((text) => Number(/\d+/.exec(text)[0]));

  it('starts narrowed to the box with the new violation, and can be walked from there', async () => {
    const page = await open(app());
    expect(await shownBoxes(page)).toEqual([21, 22, 23, 24, 25, 40, 15, 16, 17, 18, 19, 99]);
    await page.getByRole('button', { name: /number-20-.* → .*number-40-.*: 1 import, 1 new/ }).click();
    expect(await details(page)).toContain('src/c20/b.ts:1');
    await page.getByRole('button', { name: nameOf(99), exact: true }).click();
    expect(await shownBoxes(page)).toEqual([20]);
    await page.getByLabel('Show').selectOption({ label: nameOf(0) });
    expect(await shownBoxes(page)).toEqual([1, 2, 3, 4, 5]);
    await page.getByLabel('Show').selectOption({ label: 'the whole diagram' });
    expect(await page.locator('.node').count()).toBe(100);
    await page.getByRole('button', { name: `${nameOf(49)}, 1 file` }).dispatchEvent('dblclick');
    expect(await shownBoxes(page)).toEqual([44, 45, 46, 47, 48]);
  });

  it('has a matrix with no empty row or column, whose labels are whole and leave room for cells', async () => {
    const page = await open(app(), { viewport: { width: 1280, height: 800 } });
    await page.getByRole('button', { name: 'Matrix' }).click();
    const look = await page.locator('.matrix').evaluate((table) => {
      const fits = (label) => {
        const text = document.createRange();
        text.selectNodeContents(label.firstChild);
        const [inner, outer] = [text.getBoundingClientRect(), label.getBoundingClientRect()];
        return (
          inner.left >= outer.left &&
          inner.right <= outer.right &&
          inner.top >= outer.top &&
          inner.bottom <= outer.bottom
        );
      };
      const corner = table.querySelector('td').getBoundingClientRect();
      return {
        rows: table.tBodies[0].rows.length,
        columns: table.tHead.querySelectorAll('th').length,
        cut: [...table.querySelectorAll('th')].filter((label) => !fits(label)).length,
        isLegible: parseFloat(getComputedStyle(table).fontSize) >= 12,
        leavesRoom:
          corner.width < table.parentNode.clientWidth / 2 &&
          corner.height < table.parentNode.clientHeight / 2,
        pageWidth: document.documentElement.scrollWidth,
      };
    });
    expect(look).toEqual({
      rows: 49,
      columns: 49,
      cut: 0,
      isLegible: true,
      leavesRoom: true,
      pageWidth: 1280,
    });
  });
});

describe('the page does not mislead', () => {
  const LAYERED = {
    'diagrams/aaa.puml': uml('[Code] <<src/**>>', '[Pg] <<npm:pg>>'),
    [DIAGRAM]: uml(
      'package All <<layers>> {',
      '[Top] <<src/top/**>>',
      '[Mid] <<src/mid/**>>',
      '[Low] <<src/low/**>>',
      '}',
      '[Kinds] <<src/kinds/**>>',
      'Top --> Mid',
      'Mid --> Low',
      'Top ..> Kinds : <<type-only>>',
    ),
    [STORE]: store('src/low/a.ts -> src/top/lost.ts'),
    CODEOWNERS: '* @team',
    'src/top/a.ts': `${imports('../mid/a', '../low/a', '../low/b')}import type { Kind } from '../kinds/a';`,
    'src/top/lost.ts': '',
    'src/mid/a.ts': '',
    'src/low/a.ts': imports('../top/lost', '../top/lost.js'),
    'src/low/b.ts': '',
    'src/kinds/a.ts': '',
  };

  it('opens on "architecture", and offers the other diagrams', async () => {
    const page = await open(project(LAYERED));
    const isShown = (name) => page.getByRole('heading', { name }).isVisible();
    expect([await isShown(DIAGRAM), await isShown('diagrams/aaa.puml')]).toEqual([true, false]);
    await page.getByRole('button', { name: 'aaa', exact: true }).click();
    expect([await isShown(DIAGRAM), await isShown('diagrams/aaa.puml')]).toEqual([false, true]);
  });

  it('shows the direct imports of an arrow, and those that pass through it on request', async () => {
    const page = await open(project(LAYERED));
    await page.getByRole('button', { name: 'Top → Mid, in use, 1 import' }).press('Enter');
    await page.getByRole('button', { name: 'Add the 2 imports on longer paths' }).click();
    expect(await page.locator('.details:visible').innerText()).toContain('3 imports');
  });

  it('counts entries as debt does, and sets type-only arrows apart', async () => {
    const page = await open(project(LAYERED));
    expect(await page.locator('.edge.frozen').textContent()).toContain('1 frozen');
    expect(await page.locator('.edge.types').textContent()).toContain('1 types only');
    expect(await page.locator('.legend:visible').innerText()).toContain('types only');
  });

  it('starts with the steps and the owners, and a step marks its arrows', async () => {
    const page = await open(project(LAYERED));
    expect((await page.locator('h2').allInnerTexts()).slice(0, 2)).toEqual([
      'What to fix first',
      'Debt by owner',
    ]);
    await page.getByRole('button', { name: /^Move src\/top\/lost\.ts/ }).click();
    expect(await page.locator('.edge.chosen').getAttribute('aria-label')).toContain('Low → Top');
  });

  it('starts with the eight largest arrows of debt', async () => {
    const boxes = Array.from({ length: 11 }, (_, n) => `b${n}`);
    const app = project({
      [DIAGRAM]: uml(...boxes.map((box) => `[${box}] <<src/${box}/**>>`)),
      ...Object.fromEntries(boxes.map((box, n) => [`src/${box}/a.ts`, n > 0 ? imports('../b0/a') : ''])),
    });
    app.run(['--refreeze']);
    const page = await open(app);
    expect(await page.locator('.edge.frozen:visible').count()).toBe(8);
    await page.getByLabel('also the 2 smaller arrows of debt').check();
    expect(await page.locator('.edge.frozen:visible').count()).toBe(10);
  });
});
