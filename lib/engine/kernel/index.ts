/** The kernel, in AssemblyScript. It owns no memory: callers lay everything out and pass addresses. */
export { runPass } from "./pass";
export { countSubsets } from "./subsets";
export { sweepLink } from "./sweep";
