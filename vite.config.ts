import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

/** Has the page fetch and compile Monaco beside its own code. Monaco still runs only when it is asked for. */
const preloadMonaco: Plugin = {
  name: 'preload-monaco',
  transformIndexHtml: (_html, { bundle = {} }) =>
    Object.values(bundle)
      .filter((file) => file.type === 'chunk' && file.facadeModuleId?.endsWith('/editor/monaco.ts'))
      .map(({ fileName }) => ({
        tag: 'link',
        attrs: { rel: 'modulepreload', crossorigin: true, href: `./${fileName}` },
        injectTo: 'head',
      })),
};

export default defineConfig({
  root: 'renderer',
  // Relative, because the web host serves the page below its token.
  base: './',
  plugins: [react(), preloadMonaco],
  worker: { format: 'es' },
  logLevel: 'warn',
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'chrome130',
    rolldownOptions: {
      // The page takes a few formats that core/api passes on, and has no use for the schemas there, nor for zod.
      treeshake: { moduleSideEffects: [{ test: /[\\/]core[\\/]api[\\/]/, sideEffects: false }] },
      // One character beyond ASCII doubles what Chromium must decode, hash and hold.
      output: { charset: 'ascii' },
    },
    // The content policy allows no inline fonts.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    // Monaco is one large chunk, loaded from disk.
    chunkSizeWarningLimit: 5000,
  },
});
