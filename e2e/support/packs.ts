import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fabricJar, jar } from '../../src/main/testing/jars';

export const PLATFORM = 'fabric_1.20.1';
export const LANTERN_JAR = `essential/mods/acme_lantern/${PLATFORM}.jar`;
export const LANTERN_SETTINGS = 'essential/mods/acme_lantern/essential-loader.properties';

const titleOf = (id) => id[0].toUpperCase() + id.slice(1);

/** A Fabric mod that is named after its id. */
export const mod = (id, version, metadata = {}) => fabricJar(id, version, { name: titleOf(id), ...metadata });

/** Mods as `{ id: { version: metadata } }`, oldest first, become Modrinth projects and a folder with the oldest of each. */
export function released(mods, { notInstalled = [] } = {}) {
  const projects = Object.entries(mods).map(([id, versions]) => ({
    slug: id,
    title: titleOf(id),
    releases: Object.entries(versions).map(([version, { type, changelog, requires, ...metadata }]) => ({
      version,
      type,
      requires,
      changelog: changelog ?? `What is new in ${id} ${version}`,
      jar: mod(id, version, metadata),
    })),
  }));
  const installed = projects.filter(({ slug }) => !notInstalled.includes(slug));
  const files = installed.map(({ slug, releases: [first] }) => [`mods/${slug}-${first.version}.jar`, first.jar]);
  return { projects, files: Object.fromEntries(files) };
}

export const jarsIn = (dir) => readdirSync(join(dir, 'mods')).sort();

/** What passes for the Essential Loader's stage 0. */
export const stage0 = () =>
  fabricJar('essential-loader', '1.0.0', {
    entries: { 'gg/essential/loader/stage0/stage1.jar': jar({ 'a.txt': '' }) },
  });

/** A thin container for acme:lantern. */
export const lanternContainer = () =>
  fabricJar('lantern-container', '1.0.0', {
    entries: { 'essential-loader.properties': 'publisherSlug=acme\nmodSlug=lantern\ndisplayName=Lantern\n' },
  });
