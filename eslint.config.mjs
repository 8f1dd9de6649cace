import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'src/main/testing/**', 'e2e/**'];

const electron = { regex: '^electron($|/)', message: 'Only src/main/desktop talks to Electron.' };
const node = { regex: '^node:', message: 'This folder is pure: it has no access to Node.' };
const got = { regex: '^got$', message: 'Requests go through src/main/net.' };
const renderer = { regex: '/renderer/', message: 'The page is reached through the contract in src/shared.' };
const main = { regex: '/main/', message: 'The main process is reached through the contract in src/shared.' };
const front = { regex: '/(cli|desktop)/', message: 'Operations do not know who calls them.' };
const testing = { regex: '/testing/', message: 'Test support stays out of the product.' };
const effects = { regex: '/(files|net|sources)/', allowTypeImports: true, message: 'Deciding is pure.' };

const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [testing, ...patterns] }] },
});

export default ts.config(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report'] },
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
  forbid(['src/main/**'], electron, got, renderer, front),
  forbid(['src/main/net/**'], electron, renderer, front),
  forbid(['src/main/health/**'], electron, node, got, renderer, front, effects),
  forbid(['src/main/cli/**'], electron, got, renderer),
  forbid(['src/main/desktop/**'], got, renderer),
);
