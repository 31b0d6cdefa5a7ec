/** PENDING(files): bundle the report's browser code into a `*.built.ts` string, with `derive`. */
export async function buildViewer(): Promise<void> {}
