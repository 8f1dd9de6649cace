import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layers } from './scripts/lint/layers.mjs';

const TESTS = ['**/*.test.{ts,tsx}', 'src/main/testing/**', 'e2e/**'];

/** A folder of src/main imports only from the rows below its own, and from src/shared. */
const LAYERS = [['cli', 'desktop'], ['operations'], ['game', 'sources'], ['rules'], ['formats'], ['system']];

const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message });

const electron = { regex: '^electron($|/)', message: 'Only src/main/desktop talks to Electron.' };
const node = { regex: '^node:', message: 'This folder is pure: it has no access to Node.' };
const got = { regex: '^got$', message: 'Requests go through src/main/system/net.' };
const renderer = folders(['renderer'], 'The page is reached through the contract in src/shared.');
const main = folders(['main'], 'The main process is reached through the contract in src/shared.');
const testing = folders(['testing'], 'Test support stays out of the product.');
const effects = { ...folders(['system'], 'Deciding is pure.'), allowTypeImports: true };

const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [testing, ...patterns] }] },
});

function layer(name) {
  return forbid(
    [`src/main/${name}/**`],
    renderer,
    ...(name === 'desktop' ? [] : [electron]),
    ...(name === 'system' ? [] : [got]),
    ...(name === 'rules' ? [node, effects] : []),
  );
}

export default ts.config(
  { ignores: ['dist', '.types', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ['src/renderer/**'], extends: [reactHooks.configs.flat.recommended] },
  forbid(['src/shared/**'], electron, node, got, renderer, main),
  forbid(['src/renderer/**'], electron, node, got, main),
  forbid(['src/renderer/state/bridge.ts'], electron, node, got, { ...main, allowTypeImports: true }),
  LAYERS.flat().map(layer),
  { files: ['src/main/**'], ignores: TESTS, plugins: { layers }, rules: { 'layers/order': ['error', LAYERS] } },
  { files: ['src/**/*.{ts,tsx}'], ignores: TESTS, plugins: { layers }, rules: { 'layers/no-circle': 'error' } },
);
