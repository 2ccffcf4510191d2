// The one direction of imports, types included: `npx depcruise src-core src-main src-renderer/src`.

const within = (root, names) => names.split(' ').map((name) => `${root}/${name}/`);

/** What the window shares with the solver and the service, so none of it may need Node.js. */
const SHARED_CORE = within('src-core', 'base numerics geometry scene case presentation');
const SHARED = [...SHARED_CORE, 'src-main/contracts/'];

/** A folder imports only itself and those before it. */
const ORDER = [
  ...SHARED_CORE,
  ...within('src-core', 'backend linear discretization operators physics adaptivity analyses'),
  ...within('src-main', 'contracts platform formats store reports solver studies service hosts'),
  'src-renderer/',
];

const anyOf = (folders) => `^(${folders.join('|')})`;
const SOURCES = '^src-';
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    rule('no-cycle', 'Move what both files need into a third.', {}, { circular: true }),
    ...ORDER.map((folder, place) =>
      rule(
        'order-of-folders',
        'A folder imports only those before it in ORDER.',
        { path: anyOf([folder]) },
        { path: SOURCES, pathNot: anyOf(ORDER.slice(0, place + 1)) },
      ),
    ),
    rule('folder-without-place', 'Give the folder a place in ORDER.', { path: SOURCES, pathNot: anyOf(ORDER) }, {}),
    rule(
      'shared-with-window',
      'The window, and what it shares, import only the contracts and the core down to presentation/.',
      { path: anyOf([...SHARED, 'src-renderer/']) },
      { path: SOURCES, pathNot: anyOf([...SHARED, 'src-renderer/']) },
    ),
    rule(
      'no-node-in-window',
      'The window has no Node.js.',
      { path: anyOf([...SHARED, 'src-renderer/']) },
      { dependencyTypes: ['core'] },
    ),
    rule(
      'electron-in-its-host',
      'Only its host knows Electron.',
      { pathNot: '^src-main/hosts/electron/' },
      { path: '(^|node_modules/)electron(/|$)' },
    ),
    rule(
      'sqlite-in-one-module',
      'Only store/sqlite.ts knows sqlite3.',
      { pathNot: '^src-main/store/sqlite\\.ts$' },
      { path: '(^|node_modules/)sqlite3(/|$)' },
    ),
    rule(
      'pointers-in-backend',
      'Other folders hold handles; only backend/ knows heaps, pointers and the exports of the WebAssembly.',
      { pathNot: '^src-core/backend/' },
      { path: '^src-core/backend/(assembly/|(rings/)?(heap|memory|exports)\\.ts$)' },
    ),
    rule('vue-in-window', 'Only the window knows Vue.', { pathNot: '^src-renderer/' }, { path: 'node_modules/@?vue/' }),
    rule('no-tooling', 'The product stands on no test or script.', {}, { path: '^(test|bench|scripts)/' }),
    rule('unresolved', 'An import that leads nowhere escapes every rule.', {}, { path: '^\\.', couldNotResolve: true }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    skipAnalysisNotInRules: true,
    enhancedResolveOptions: {
      extensions: ['.ts', '.js', '.d.ts'],
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
    },
  },
};
