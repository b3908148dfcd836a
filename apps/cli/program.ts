import { Command, CommanderError } from 'commander';
import { commands } from './commands.ts';
import { version } from './installation.ts';
import { refuseDroppedOptions } from './repeated-options.ts';
import { isWrongInput } from './usage-error.ts';

/** Runs one command line, and sets the exit code if it fails. */
export async function runProgram(args: string[]): Promise<void> {
  const program = new Command('swmi')
    .description('Event-sourced call control for TETRA and GSM networks')
    .version(version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  for (const register of commands) register(program);
  refuseDroppedOptions(program);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
    } else {
      console.error(`swmi: ${error instanceof Error ? error.message : String(error)}`);
      process.exitCode = (await isWrongInput(error)) ? 2 : 1;
    }
  }
}
