// PENDING(equations): the public geometry and equation API, which runtime/index.ts passes on.
export {};
