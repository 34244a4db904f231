export const estimateMethods = {}
