export * from "./equations/index.js";
