// Usage: node watch-window.mjs FIRST LAST ELECTRON [argument]...
// Prints how many milliseconds after Electron's start the window showed each of the two texts.
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from 'playwright';

const [first, last, executablePath, ...args] = process.argv.slice(2);
const started = performance.now();
const app = await _electron.launch({ executablePath, args });
const page = await app.firstWindow();
try {
  for (const text of [first, last]) {
    // Playwright's own polling needs `eval`, which the page forbids, and its locators look too seldom.
    const isShown = () => page.evaluate(`document.body?.textContent.includes(${JSON.stringify(text)})`);
    while (!(await isShown().catch(() => false))) {
      if (performance.now() - started > 120_000) throw new Error(`The window never showed "${text}".`);
      await sleep(50);
    }
    console.log(`${performance.now() - started} ${text}`);
  }
} finally {
  // Playwright's own `close` waits for ever in Electron 25.
  await app.evaluate(() => process.mainModule.require('electron').app.quit()).catch(() => undefined);
}
