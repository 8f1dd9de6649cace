// Preloaded into a command line run. It counts the file operations that change something under FAULT_DIR, and at
// number FAULT_AT it kills the process, or fails with the error code in FAULT. FAULT_LASTS makes the failure stay.
const { writeSync } = require('node:fs');
const fs = require('node:fs/promises');

const { FAULT, FAULT_AT, FAULT_DIR, FAULT_LASTS } = process.env;
let count = 0;

function strike(name, path) {
  if (!String(path).startsWith(FAULT_DIR)) return;
  count++;
  if (count !== Number(FAULT_AT) && !(FAULT_LASTS && count > Number(FAULT_AT))) return;
  writeSync(2, `[fault at ${name} ${path}]\n`);
  if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
  throw Object.assign(new Error(`${FAULT}: injected, ${name} '${path}'`), { code: FAULT, path });
}

for (const [name, index] of Object.entries({
  copyFile: 1,
  link: 1,
  mkdir: 0,
  rename: 1,
  rmdir: 0,
  unlink: 0,
  writeFile: 0,
})) {
  const original = fs[name];
  fs[name] = async (...args) => (strike(name, args[index]), original(...args));
}

const { open } = fs;
fs.open = async (path, flags, ...rest) => {
  if (flags === 'r') return open(path, flags, ...rest);
  strike('open', path);
  const file = await open(path, flags, ...rest);
  const writeFile = file.writeFile.bind(file);
  // The fault falls between the two halves of a write.
  file.writeFile = async (content) => {
    const bytes = Buffer.from(content);
    await writeFile(bytes.subarray(0, bytes.length >> 1));
    strike('write', path);
    await writeFile(bytes.subarray(bytes.length >> 1));
  };
  return file;
};
