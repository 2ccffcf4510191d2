import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Holds the direction of imports: core ← main, and core's schemas and geometry ← renderer. */
const forbidImports = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default typescript.config(
  { ignores: ['dist', 'out', 'release', 'coverage', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src-renderer/**', 'test/e2e/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  forbidImports(
    ['src-core/**'],
    [{ regex: 'src-(main|renderer)|^(electron|sqlite3|vue)', message: 'src-core is mathematics only.' }],
  ),
  forbidImports(['src-main/**'], [{ regex: 'src-renderer', message: 'src-main does not import the window.' }]),
  forbidImports(
    ['src-renderer/**'],
    [
      {
        regex:
          'src-main(?!/(service/remote|files/shapes/expand)$)|src-core/(?!case/|geometry/)|^(node:|electron|sqlite3)',
        allowTypeImports: true,
        message: 'The window takes only types, schemas and geometry from the rest.',
      },
    ],
  ),
);
