// Runs scripts/studies/NAME.ts on the source itself: npm run study -- NAME [ARGS]. The study sees only ARGS.
import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import { kernels } from '../bin/kernels-plugin.js'

const [name] = process.argv.splice(2, 1)
const names = readdirSync('scripts/studies').flatMap((file) => (file.endsWith('.ts') ? file.slice(0, -3) : []))
if (!names.includes(name)) {
  console.error(`Name a study: ${names.join(', ')}`)
  process.exit(2)
}
// Bundled, because a module runner's indirect imports would slow the hot loops.
const outDir = resolve('out', 'studies', name)
await build({
  configFile: false,
  logLevel: 'error',
  plugins: [kernels()],
  build: { ssr: `scripts/studies/${name}.ts`, outDir },
})
await import(pathToFileURL(resolve(outDir, `${name}.js`)))
