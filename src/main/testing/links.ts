import { lstatSync, symlinkSync } from 'node:fs';
import { TestRunner } from 'vitest';
import { attempt, isFolder } from '../system/files/probe';

/**
 * Makes a symbolic link, or on Windows a junction for a folder. Windows allows links to files only to administrators
 * and in developer mode, and Wine has none at all: there the test is skipped, and says why.
 */
export function link(target, path) {
  if (process.platform !== 'win32') return symlinkSync(target, path);
  attempt(() => symlinkSync(target, path, isFolder(target) ? 'junction' : 'file'));
  const isMade = attempt(() => lstatSync(path).isSymbolicLink());
  TestRunner.getCurrentTest().context.skip(!isMade, 'this Windows does not let the test make a link');
}
