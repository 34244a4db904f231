/** AssemblyScript, which bin/kernels-plugin.js compiles to WebAssembly. */
declare module '*.as' {
  const bytes: Uint8Array<ArrayBuffer>
  export default bytes
}
