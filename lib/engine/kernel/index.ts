/** The kernel, in AssemblyScript. It owns no memory: callers lay everything out and pass addresses. */
export { runPass } from "./pass";
// Exported only so that it stays a function of its own, which the optimising compiler takes over between calls.
export { forwardNarrow } from "./steps";
export { countSubsets } from "./subsets";
export { sweepLink } from "./sweep";
