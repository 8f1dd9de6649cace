// Runs Playwright on what was built last. Arguments go to `playwright test`.
import { spawnSync } from 'node:child_process';
import { onDisplay, runtimeModule } from './display.mjs';

if (!process.env.LOADSTONE_E2E_APP) runtimeModule().ensureRuntime(console.error);
const playwright = [process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2)];
const [command, ...args] = onDisplay(playwright);
process.exit(spawnSync(command, args, { stdio: 'inherit' }).status ?? 1);
