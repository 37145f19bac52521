export * from "../ir/usage.ts";
