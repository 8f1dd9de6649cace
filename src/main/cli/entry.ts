#!/usr/bin/env node
import { useCodeCache } from '../system/runtime/code-cache';

// This file is compiled at every start, so everything else waits behind `import()`.
useCodeCache(__dirname);
void import('./main');
