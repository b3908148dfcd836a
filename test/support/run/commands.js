// Runs one command line after another for `useCommand`, and reports what each printed and its exit code.
const { runProgram } = await import(new URL('../../../dist/apps/cli/program.js', import.meta.url));

let printed;
for (const name of ['stdout', 'stderr']) {
  process[name].write = (chunk, ...rest) => {
    printed[name].push(Buffer.from(chunk));
    if (typeof rest.at(-1) === 'function') process.nextTick(rest.at(-1));
    return true;
  };
}
// Each pipeline into standard output leaves its listeners there.
process.stdout.setMaxListeners(0);

process.on('message', async (args) => {
  printed = { stdout: [], stderr: [] };
  process.exitCode = 0;
  await runProgram(args);
  const text = (name) => Buffer.concat(printed[name]).toString();
  process.send({ status: process.exitCode, stdout: text('stdout'), stderr: text('stderr') });
});
