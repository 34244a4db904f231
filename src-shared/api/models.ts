export const modelMethods = {}
