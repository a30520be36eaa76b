/**
 * The kernel, in AssemblyScript. It owns no memory: callers lay everything out and pass addresses. Callers use only
 * runPass, countSubsets and sweepLink. The other exports keep inner loops as functions of their own, because the
 * optimising compiler takes a function over only between calls.
 */
export { runPass } from "./pass";
export { forwardNarrow } from "./steps";
export { addToLargerSets, countSubsets } from "./subsets";
export { sweepLink } from "./sweep";
