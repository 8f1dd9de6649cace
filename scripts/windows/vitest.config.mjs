import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

// These checks start the built command line on Windows or under Wine. `npm run test:windows` sets that up.
export default defineConfig({ test: { ...base.test, include: ['scripts/windows/*.check.ts'] } });
