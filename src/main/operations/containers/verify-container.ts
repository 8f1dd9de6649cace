// Reads a container exactly as the game does, and says what the game would trip over.
import { basename, resolve } from 'node:path';
import { explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { ContainerReport, PinReport } from '../../../shared/pack';
import { decodeText } from '../../../shared/text';
import { hashBytes } from '../../system/files/hash';
import { attempt } from '../../system/files/probe';
import { Zip, naming, withZip } from '../../formats/zip/zip-reader';
import {
  CONTAINER_FILE,
  DOCUMENTED_LOADER_PIN_FILE,
  LOADER_PIN_FILE,
  readLoaderMarks,
  type Declaration,
} from '../../formats/essential/marks';
import { FIRST_WITH_PINS, fromStage1, stage1Version } from '../../formats/essential/stage1';
import { parsePlatform } from '../../../shared/platform';
import { carrierIn, checkLoaderFit, type Say } from './loader-fit';
import { tryUrl } from '../../system/net/url';
import { fitsInUrl, isSlug, unfitBranch } from '../../formats/essential/names';

/** Only the build for Forge up to 1.12 has it. */
export const TWEAKER = 'gg/essential/loader/stage0/EssentialSetupTweaker.class';

/** The game takes a properties file as it is, so what an editor adds to it becomes part of a key or value. */
function checkSpelling(zip: Zip, file: string, declaration: Declaration, say: Say): void {
  const { encoding } = decodeText(zip.read(file) ?? Buffer.alloc(0));
  if (encoding === 'utf-8-bom' || encoding.startsWith('utf-16')) {
    const saved = encoding === 'utf-8-bom' ? 'with a byte-order mark' : 'as UTF-16';
    say('warning', 'misread', `${file} was saved ${saved}, which the game misreads. Save it as plain ASCII.`);
  } else if (encoding === 'utf-8' && /[\xc2-\xf4][\x80-\xbf]/.test(declaration.displayName ?? '')) {
    say('warning', 'misread', `displayName in ${file} is UTF-8, which the game garbles. Use \\uXXXX escapes.`);
  }
  for (const [key, value] of Object.entries(declaration)) {
    if (key === 'displayName') continue;
    if (/\s$/.test(value)) say('error', 'misread', `${key} in ${file} ends in a space, which the game keeps.`);
    if (value.includes('${')) say('error', 'unfilled', `${key} in ${file} is ${value}, which no build filled in.`);
  }
}

function checkPin(zip: Zip, source: string, declaration: Declaration, say: Say): PinReport | undefined {
  const { pinnedFile: file, pinnedFileMd5: md5, pinnedFileVersion: version } = declaration;
  if (!file) return undefined;
  if (!md5) say('error', 'incomplete', `${source} has a pinnedFile but no pinnedFileMd5.`);
  if (!version && source === LOADER_PIN_FILE) say('error', 'incomplete', `${source} has no pinnedFileVersion.`);
  else if (!version) say('warning', 'no-version', 'Without pinnedFileVersion, players get no prompts and no diffs.');

  if (!file.startsWith('/')) {
    if (tryUrl(file)) say('warning', 'pin-by-url', `The pin is ${file}, which was not downloaded to check it.`);
    else say('error', 'pin-missing', `pinnedFile in ${source} needs a leading "/": the game takes ${file} for a URL.`);
    return { file, version, md5 };
  }
  const jar = zip.read(file.slice(1), LIMITS.entryBytes);
  const actual = jar && hashBytes(jar, 'md5');
  if (!jar) say('error', 'pin-missing', `${source} pins ${file}, which is not in the container.`);
  else if (md5 && md5 !== actual) {
    say('error', 'bad-checksum', `${source} gives the MD5 of ${file} as ${md5}, but it is ${actual}.`);
  } else {
    try {
      naming(`The pinned ${file}`, () => Zip.fromBuffer(jar));
    } catch (error) {
      say('error', 'damaged-jar', explain(error).message);
    }
  }
  return { file, version, md5 };
}

export function inspectContainer(zip: Zip, file: string, platform?: string): ContainerReport {
  const problems: ContainerReport['problems'] = [];
  const say: Say = (severity, code, message) => problems.push({ severity, code, message });
  const { container, loaderPin, documentedLoaderPin } = readLoaderMarks(zip) ?? {};
  const { publisherSlug, modSlug, displayName, branch } = container ?? {};
  const slug = publisherSlug && modSlug && `${publisherSlug}:${modSlug}`;

  const pinnedFile = container?.pinnedFile;
  const pinned = pinnedFile?.startsWith('/') ? attempt(() => zip.nested(pinnedFile.slice(1))) : undefined;
  checkLoaderFit(zip, { platform: platform === undefined ? undefined : parsePlatform(platform), pinned }, say);
  if (!container) say('error', 'not-a-container', `It has no ${CONTAINER_FILE} at its root.`);
  else {
    checkSpelling(zip, CONTAINER_FILE, container, say);
    for (const key of ['publisherSlug', 'modSlug', 'displayName']) {
      if (!container[key]) say('error', 'incomplete', `${CONTAINER_FILE} has no ${key}.`);
    }
    if (slug && !isSlug(slug)) say('error', 'unsafe-slug', `"${slug}" is not safe as the name of a folder.`);
    if (branch?.trim() && !fitsInUrl(branch.trim())) say('error', 'bad-branch', unfitBranch(slug || 'the mod', branch));
  }
  const pin = container && checkPin(zip, CONTAINER_FILE, container, say);
  if (loaderPin) checkSpelling(zip, LOADER_PIN_FILE, loaderPin, say);
  const stage2 = loaderPin && checkPin(zip, LOADER_PIN_FILE, loaderPin, say);
  if (documentedLoaderPin && !stage2) {
    say('warning', 'ignored-pin', `The game ignores ${DOCUMENTED_LOADER_PIN_FILE}. It reads ${LOADER_PIN_FILE}.`);
  }
  const carrier = carrierIn(zip)?.carrier;
  const stage1 = (carrier && fromStage1(carrier, stage1Version)) ?? Infinity;
  if (stage2 && stage1 < FIRST_WITH_PINS) {
    const message = `Its stage 1 is version ${stage1}, which ignores the pin of stage 2. That takes version ${FIRST_WITH_PINS} or later.`;
    say('warning', 'ignored-pin', message);
  } else if (stage2 && zip.has(TWEAKER)) {
    say('warning', 'ignored-pin', 'On Forge up to 1.12, current loaders bring their own stage 2 and ignore its pin.');
  }
  const valid = problems.every(({ severity }) => severity !== 'error');
  return { file, valid, slug, displayName, branch: container && (branch ?? 'stable'), pin, stage2, problems };
}

export function verifyContainer(path: string, platform?: string): ContainerReport {
  try {
    return naming(basename(path), () => withZip(path, (zip) => inspectContainer(zip, resolve(path), platform)));
  } catch (error) {
    throw explain(error, path);
  }
}
