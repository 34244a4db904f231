export function kernels(): import('vite').Plugin
