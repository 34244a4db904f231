/** AssemblyScript, which bin/kernels-plugin.js compiles to WebAssembly. Text loads far sooner than a list of bytes. */
declare module '*.as' {
  const base64: string
  export default base64
}
