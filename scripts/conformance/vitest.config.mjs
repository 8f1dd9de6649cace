import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

// These checks read recorded cases and third-party files from ../shared, which `npm test` must do without.
export default defineConfig({ test: { ...base.test, include: ['scripts/conformance/*.check.ts'] } });
