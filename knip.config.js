// What is unused. `npx knip` looks at every file, and finds what nothing imports.
// `npx knip --production` looks only at what is marked with "!", and finds code that only tests and benchmarks use.
export default ({ production }) => ({
  entry: [
    'src-main/hosts/{cli,electron,solver}/main.ts!',
    'src-main/hosts/library.ts!',
    'src-core/analyses/worker.ts!',
    'src-core/backend/assembly/index.ts!',
    'src-renderer/src/main.ts!',
    'scripts/{bench,backend,build,pack,start,test,generate-*}.{js,ts}!',
    'bench/*.ts',
  ],
  project: ['src-{core,main,renderer}/**/*.{ts,vue}!', '{scripts,bench,test}/**/*.{js,ts}'],
  // What its own file uses may be exported for a test.
  ignoreExportsUsedInFile: Boolean(production),
  ignoreDependencies: [
    // The scripts run or copy these by name.
    'dejavu-fonts-ttf',
    'dependency-cruiser',
    'vue-tsc',
    // The part of electron-builder that a test calls.
    'app-builder-lib',
  ],
  ignoreBinaries: ['unshare'],
  // A test serves this to the page.
  ignoreUnresolved: ['/solver.js'],
});
