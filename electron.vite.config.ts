import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig, type UserConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { kernels } from './bin/kernels-plugin.js'
import { notices } from './bin/notices-plugin.js'
import { PAGE_POLICY } from './src-shared/api/page-policy'

/** A page loaded from a file has no headers, so it carries its policy itself. */
const pagePolicy: Plugin = {
  name: 'page-policy',
  transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: PAGE_POLICY } }],
}

const parts: UserConfig = {
  main: {
    plugins: [kernels(), notices('out/main')],
    // PDFKit's Unicode tables, inlined: their Node build reads a file that a bundle lacks.
    resolve: { alias: { '#binary-trie': './binaryTrie.browser.js' } },
    build: {
      reportCompressedSize: false,
      rolldownOptions: {
        input: { desktop: 'src-main/desktop/main.ts', cli: 'src-main/cli/main.ts', worker: 'src-main/jobs/worker.ts' },
        // Beside the entries, so that `import.meta.dirname` is the same in every module.
        // Half of what a worker loads would be its packages' comments.
        output: { chunkFileNames: '[name]-[hash].js', comments: false },
      },
    },
  },
  preload: {
    // A sandboxed window runs only a single CommonJS file.
    build: {
      externalizeDeps: false,
      rolldownOptions: {
        input: 'src-main/desktop/preload.ts',
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue(), kernels(), pagePolicy, notices('out/renderer')],
    build: {
      outDir: resolve('out/renderer'),
      minify: true,
      reportCompressedSize: false,
      // The content security policy allows no data: fonts.
      assetsInlineLimit: 0,
      rolldownOptions: { input: resolve('src-renderer/index.html') },
    },
  },
}

/** bin/build.js names the parts that are stale. */
const wanted = process.env.TARE_BUILD_PARTS?.split(',')

export default defineConfig(
  Object.fromEntries(Object.entries(parts).filter(([name]) => wanted?.includes(name) ?? true)),
)
