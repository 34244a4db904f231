export const theoryMethods = {}
