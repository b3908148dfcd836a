// The command, from the script that bundle.js has made. The first good run of each subcommand leaves its compiled code.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');

// The command tunes the garbage collector, and V8 takes no compiled code that was made under other flags.
v8.setFlagsFromString = () => {};

const [subcommand] = /^[a-z-]*/.exec(process.argv[2] ?? '');
const name = ['serve', 'lab'].includes(subcommand) ? 'whole.js' : 'small.js';
const filename = join(__dirname, '../../../node_modules/.cache/swmi-bundle', name);
const compiled = `${filename}.${v8.cachedDataVersionTag()}.${subcommand}`;
const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined;
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

if (!cachedData) {
  process.on('exit', (status) => {
    // A run that fails early has compiled little.
    if (status !== 0) return;
    writeFileSync(`${compiled}.${process.pid}`, script.createCachedData());
    renameSync(`${compiled}.${process.pid}`, compiled);
  });
}
script.runInThisContext()(require);
