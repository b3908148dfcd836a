export { Deployment } from './deployment.ts';
export { Problem } from './http/problem.ts';
export { Bench, type BenchState, type BenchTerminal, type Move, type TerminalCall } from './lab/bench.ts';
export { LabModule } from './lab/lab.module.ts';
export { PortInUse, type RunningNode, startNode } from './node.ts';
export { Writer } from './writer/writer.ts';
