// Bundles the dashboard into dist/page/, which the server serves at /.
import { build } from 'esbuild';

await build({
  entryPoints: ['main.tsx', 'styles/main.css', 'index.html', 'icon.svg'].map(
    (file) => `src/dashboard/${file}`,
  ),
  entryNames: '[name]',
  outdir: 'dist/page',
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox121', 'safari16.4'],
  logLevel: 'warning',
});
