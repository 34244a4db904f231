export const clusterMethods = {}
