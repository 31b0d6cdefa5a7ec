// PENDING(core)
export {};
