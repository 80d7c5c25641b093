import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that it works under any proxy's prefix.
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    // The Content-Security-Policy allows no data: URL.
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
    // React's directives for servers mean nothing in a bundle for the browser.
    rolldownOptions: {
      checks: { pluginTimings: false },
      onwarn: (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning),
    },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
  },
});
