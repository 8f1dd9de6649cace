import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const bundled = new Set();

/** A Rolldown and Vite plugin that notes every package with code in the output. */
export const collectLicences = {
  name: 'collect-licences',
  generateBundle(_options, files) {
    for (const id of Object.values(files).flatMap((file) => file.moduleIds ?? [])) {
      const dir = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
      if (dir) bundled.add(dir);
    }
  },
};

function noticeOf(dir) {
  const { name, version, license } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
  const files = readdirSync(dir).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(dir, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Bundling strips the libraries' licence files, which must travel with their code. */
export function writeNotices(path) {
  const notices = [...new Set([...bundled].map(noticeOf))].sort();
  writeFileSync(path, `${['Loadstone contains these libraries.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
