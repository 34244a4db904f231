export const analysisMethods = {}
