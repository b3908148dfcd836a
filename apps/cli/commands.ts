import type { Command } from 'commander';
import { aLinkCommand } from './a-link.ts';
import { auditCommand } from './audit/command.ts';
import { conformanceCommand } from './conformance.ts';
import { decodeCommand } from './decode.ts';
import { initCommand } from './init.ts';
import { labCommand } from './lab.ts';
import { logCommand } from './log.ts';
import { projectionsCommand } from './projections.ts';
import { operatorCommands } from './operator/command.ts';
import { runCommand } from './run/command.ts';
import { serveCommand } from './serve.ts';

/** Each command imports its heavy parts inside its action, so that `swmi decode` does not load a server. */
export const commands: ((program: Command) => void)[] = [
  labCommand,
  serveCommand,
  aLinkCommand,
  initCommand,
  decodeCommand,
  runCommand,
  conformanceCommand,
  auditCommand,
  logCommand,
  projectionsCommand,
  operatorCommands,
];
