import { run } from './program';

// `loadstone list | head` closes the pipe early, which is no failure of ours.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

void run(process.argv.slice(2)).then((status) => (process.exitCode = status));
