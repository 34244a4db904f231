/** The reason why a cell is no number, with the mend. The reader adds the line and column. */
export class BadCell extends Error {}
