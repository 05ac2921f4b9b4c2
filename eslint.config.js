import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist/', '.softbus/', 'devices/**/generated/'] },
  js.configs.recommended,
  { ignores: ['devices/**'], languageOptions: { globals: globals.node } },
  { files: ['**/*.ts', '**/*.tsx', '**/*.ets'], extends: [typescript.configs.recommended] },
  {
    files: ['devices/**/*.ets'],
    languageOptions: { globals: { console: 'readonly', AppStorage: 'readonly', LocalStorage: 'readonly' } },
  },
  // ArkUI's `struct` syntax is not TypeScript, so the linter cannot parse pages.
  { ignores: ['**/pages/*.ets'] },
  {
    files: ['packages/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Several platform methods are declared void and yet return a value, which we must pass on.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-invalid-void-type': 'off',
      // An app's callback may return a promise whatever its type says, and `void` keeps us from awaiting it.
      '@typescript-eslint/no-meaningless-void-operator': 'off',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
      'max-lines': ['error', 500],
    },
  },
);
