import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Holds the direction of imports: core ← main, and core's schemas, geometry and wording ← renderer. */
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
  forbidImports(
    ['src-core/presentation/**'],
    [{ regex: '^(?!\\./|\\.\\./(base|case)/)', message: 'Wording needs only the case, so that the window can share it.' }],
  ),
  forbidImports(['src-main/**'], [{ regex: 'src-renderer', message: 'src-main does not import the window.' }]),
  forbidImports(
    ['src-renderer/**'],
    [
      {
        regex:
          'src-main(?!/(service/remote|formats/shapes/expand)$)|src-core/(?!base/|geometry/|scene/|case/|presentation/)|^(node:|electron|sqlite3)',
        allowTypeImports: true,
        message: 'The window takes only types, schemas, geometry and wording from the rest.',
      },
    ],
  ),
);
