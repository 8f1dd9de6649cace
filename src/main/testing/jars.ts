import { writeZip } from '../formats/zip/zip-writer';

/** A jar from `{ name: string | Buffer }`. */
export const jar = (entries) => writeZip(Object.entries(entries));

/** A Fabric mod. `nested` maps file names to jars, `entries` adds files, and the rest goes into its metadata. */
export function fabricJar(id, version, { nested = {}, entries = {}, ...metadata } = {}) {
  const inner = Object.entries(nested).map(([name, bytes]) => [`META-INF/jars/${name}`, bytes]);
  const jars = inner.length > 0 ? { jars: inner.map(([file]) => ({ file })) } : {};
  const json = JSON.stringify({ schemaVersion: 1, id, version, ...jars, ...metadata });
  return jar({ 'fabric.mod.json': json, ...Object.fromEntries(inner), ...entries });
}
