// Run as a script, its exit status says whether there is a browser.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe'];
const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((dir) => NAMES.map((name) => join(dir, name)));

export const browserPath = process.env.STAGESIM_BROWSER || onPath.find((path) => existsSync(path));

if (process.argv[1] === fileURLToPath(import.meta.url) && !browserPath) process.exitCode = 1;
