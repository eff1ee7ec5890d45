import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of the server. Each may import only those before it. */
const LAYERS = [
  'text',
  'formats',
  'corpus',
  'gold',
  'models',
  'evaluation',
  'training',
  'project',
  'lsp',
  'cli',
];

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const later = (layer) => ({
  regex: `^(\\.\\./)+(${[...LAYERS.slice(LAYERS.indexOf(layer) + 1), 'client'].join('|')})(/|$)`,
  message: 'Imports run one way: see docs/architecture.md.',
});
const editorApis = { regex: '^vscode', message: 'Only lsp/ speaks to the editor.' };

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['client/**/*.ts', 'server/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked, ts.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', eqeqeq: 'error' },
  },
  { files: ['test/**/*.ts'], extends: [ts.configs.recommended], languageOptions: { globals: globals.mocha } },
  ...LAYERS.map((layer) => ({
    files: [`server/src/${layer}/**`],
    rules: ['lsp', 'cli'].includes(layer) ? forbid(later(layer)) : forbid(later(layer), editorApis),
  })),
  {
    files: ['server/src/models/**'],
    rules: {
      ...forbid(later('models'), editorApis, { regex: '^node:', message: 'Models do no IO.' }),
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'setTimeout', 'console'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Use a seeded Random.' },
      ],
    },
  },
  {
    files: ['server/src/protocol.ts', 'server/src/protocol/**'],
    rules: forbid({ regex: '^\\.\\./|^\\./(?!protocol/|commands$)', message: 'The protocol stands alone.' }),
  },
  {
    files: ['client/**/*.ts'],
    rules: forbid({ regex: 'server/src/(?!protocol$)', message: 'The client imports only the protocol.' }),
  },
);
