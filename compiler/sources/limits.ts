/** The most triangulations in a Regina file, or gluing tables in a text. A list has no such limit. */
export const MOST_TRIANGULATIONS = 100_000;
