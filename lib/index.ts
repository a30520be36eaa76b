/** The public interface. Whatever is exported here keeps working in every later release. */
export type { Criterion } from "./analysis/criterion.ts";
export * from "./api/polynomial.ts";
export { InputError, LimitError } from "./errors.ts";
export type { JobOptions, Progress, ResultCache } from "./job.ts";
export { diskCache } from "./store/disk-cache.ts";
