export function notices(folder: string): import('vite').Plugin
