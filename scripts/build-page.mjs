// Bundles what runs in browsers: the dashboard and the demo's shop into dist/page/, which the server serves at /,
// and the picker into dist/picker/.
import { copyFileSync, readFileSync } from 'node:fs';
import { build, transform } from 'esbuild';

const target = ['chrome111', 'firefox121', 'safari16.4'];
const forBrowsers = { bundle: true, minify: true, target, logLevel: 'warning' };

await build({
  ...forBrowsers,
  entryPoints: [
    ...['main.tsx', 'styles/main.css', 'index.html', 'icon.svg'].map((file) => `src/dashboard/${file}`),
    ...['demo.ts', 'demo.css', 'demo.html'].map((file) => `src/picker/demo/${file}`),
  ],
  entryNames: '[name]',
  outdir: 'dist/page',
  loader: { '.html': 'copy', '.svg': 'copy' },
});

/** The picker is one file, so its style sheet goes in as a string. */
const cssAsText = {
  name: 'css-as-text',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path), { loader: 'css', minify: true, target });
      return { contents: code, loader: 'text' };
    }),
};

await build({
  ...forBrowsers,
  entryPoints: ['src/picker/index.ts'],
  outfile: 'dist/picker/picker.mjs',
  format: 'esm',
  plugins: [cssAsText],
});
copyFileSync('src/picker/public.d.mts', 'dist/picker/picker.d.mts');
