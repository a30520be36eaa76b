import type { Task } from "./arena.ts";
import { type Assignment, claimNext } from "./claim.ts";

export default function work({ module, memory, counter, workspace, task, description, count }: Assignment): void {
  const run = new WebAssembly.Instance(module, { env: { memory } }).exports[task] as Task;
  for (let index = claimNext(memory, counter); index < count; index = claimNext(memory, counter)) {
    run(description, index, workspace);
  }
}
