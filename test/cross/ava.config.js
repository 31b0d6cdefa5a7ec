/** Checks against outside tools, which `npm test` does not need. `npm run crosscheck` runs them. */
export default { files: ["dist/test/cross/*.cross.js"], workerThreads: false, timeout: "20m" };
