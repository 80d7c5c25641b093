import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// A folder may import only from those before it.
const layers = ['domain', 'formats', 'db', 'jobs', 'workers', 'sessions', 'api', 'host', 'cli'];

const layerRules = layers.slice(0, -1).map((layer, position) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers.slice(position + 1).join('|')})/`,
            message: `Imports point one way: ${layers.join(' < ')}.`,
          },
        ],
      },
    ],
  },
}));

// The console runs in a browser, so it may know the server's types but none of its code.
const consoleRules = Object.entries({
  'src/console/*': '^\\.\\./',
  'src/console/*/*': '^\\.\\./\\.\\./',
}).map(([files, regex]) => ({
  files: [`${files}.{ts,tsx}`],
  rules: {
    '@typescript-eslint/no-import-type-side-effects': 'error',
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex, allowTypeImports: true, message: 'The console imports only types from the rest.' },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', '.paybatch*'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['{src,bench,chaos,harness,scripts}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  layerRules,
  consoleRules,
);
