/** A Vite plugin: importing a `.as` file compiles its AssemblyScript and gives the bytes of the WebAssembly module. */
export const kernels = () => ({
  name: 'kernels',
  async transform(source, id) {
    if (!id.endsWith('.as')) return null
    const { compileString } = await import('assemblyscript/asc')
    const options = { optimizeLevel: 3, runtime: 'stub', noAssert: true, enable: ['simd'] }
    const { binary, error, stderr } = await compileString(source, options)
    if (error) this.error(stderr.toString())
    return { code: `export default new Uint8Array([${binary}])`, map: null, moduleType: 'js' }
  },
})
