export const reportMethods = {}
