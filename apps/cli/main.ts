#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { commands } from './commands.ts';
import { version } from './installation.ts';
import { isWrongInput } from './usage-error.ts';

// Otherwise, once a large batch survives a garbage collection, V8 puts every later row straight in its old generation.
setFlagsFromString('--no-allocation-site-pretenuring');
// Otherwise, on a large machine, V8 lets the heap grow to four times what is in use before it collects.
setFlagsFromString('--heap-growing-percent=150');

const program = new Command('swmi')
  .description('Event-sourced call control for TETRA and GSM networks')
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

for (const register of commands) register(program);

// A reader that closes the pipe early, such as `head`, is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(`swmi: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = (await isWrongInput(error)) ? 2 : 1;
  }
}
