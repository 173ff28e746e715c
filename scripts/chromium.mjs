// Starts the Chromium that is installed on this computer, for the browser tests and for the manual's screenshot.
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

const WITHOUT_NETWORK = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export function launchChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to a browser.');
  return chromium.launch({ executablePath, args: WITHOUT_NETWORK });
}
