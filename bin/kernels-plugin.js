import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const OPTIONS = { optimizeLevel: 3, runtime: 'stub', noAssert: true, enable: ['simd'] }
// From the working folder, since this file is bundled into the configuration that imports it.
const modules = 'node_modules'
const cache = join(modules, '.cache', 'tare-kernels')

/** The compiler takes seconds to load, so what it makes is kept. */
async function compile(source) {
  const { version } = JSON.parse(readFileSync(join(modules, 'assemblyscript', 'package.json'), 'utf8'))
  const file = join(
    cache,
    createHash('sha256')
      .update(JSON.stringify([version, OPTIONS, source]))
      .digest('hex'),
  )
  if (existsSync(file)) return readFileSync(file)
  const { compileString } = await import('assemblyscript/asc')
  const { binary, error, stderr } = await compileString(source, { ...OPTIONS })
  if (error) throw new Error(stderr.toString())
  mkdirSync(cache, { recursive: true })
  // Renamed into place, so that another build never reads half of it.
  writeFileSync(`${file}.${process.pid}`, binary)
  renameSync(`${file}.${process.pid}`, file)
  return binary
}

/** A Vite plugin: importing a `.as` file compiles its AssemblyScript and gives the bytes of the WebAssembly module. */
export const kernels = () => ({
  name: 'kernels',
  async transform(source, id) {
    if (!id.endsWith('.as')) return null
    return { code: `export default new Uint8Array([${[...(await compile(source))]}])`, map: null, moduleType: 'js' }
  },
})
