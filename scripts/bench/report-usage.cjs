// Preloaded into every measured process, ours and the others alike. It reports on file descriptor 3 at exit.
const fs = process.getBuiltinModule('node:fs');

let jarsHashed = 0;
if (process.env.BENCH_COUNT_HASHES) {
  const { Hash } = process.getBuiltinModule('node:crypto');
  const { update } = Hash.prototype;
  Hash.prototype.update = function (data, ...rest) {
    if (!this.hasData && data[0] === 0x50 && data[1] === 0x4b) jarsHashed++;
    this.hasData = true;
    return update.call(this, data, ...rest);
  };
}

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // On Linux, maxRSS starts from the size of the parent process.
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  const peakKb = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? maxRSS);
  fs.writeSync(3, JSON.stringify({ mb: peakKb / 1024, cpuMs: (userCPUTime + systemCPUTime) / 1000, jarsHashed }));
});
