// Makes all pictures in docs/pictures. The screenshot needs Chromium.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from './chromium.mjs';
import { wordExamples } from './pictures/word-examples.mjs';
import { copyShop, ownFile, scratchProject } from './scratch-project.mjs';

const SCREENSHOT_SIZE = { width: 1000, height: 880 };

function drawDiagram(project, picture) {
  project.run(['report', '--format', 'svg', '--output', ownFile(picture)], 0);
}

async function photographReport(project, picture) {
  project.run(['report', '--output', 'report.html'], 0);
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: SCREENSHOT_SIZE });
  await page.goto(pathToFileURL(path.join(project.root, 'report.html')).href);
  await page.locator('svg text', { hasText: '2 frozen' }).click();
  await page.screenshot({ path: ownFile(picture) });
  await browser.close();
}

const shop = copyShop();
shop.addViolation();
drawDiagram(shop, 'docs/pictures/shop.svg');
await photographReport(shop, 'docs/pictures/report.png');
for (const { files, picture } of wordExamples()) drawDiagram(scratchProject(files), picture);
