import { fieldsOf, itemsOf, required, textOf } from './fields';
import { readJson } from './lenient-json';
import { newMod, type Metadata } from './mod';

/** `essential.mod.json`, by which the Essential Loader gives LaunchWrapper nested jars. */
export function readEssential(bytes: Buffer): Metadata {
  const json = fieldsOf(readJson(bytes).value);
  const mod = newMod(required(json.id, 'id'), required(json.version, 'version'), { name: textOf(json.name) });
  const files = itemsOf(json.jars).flatMap((item) => textOf(fieldsOf(item).file) ?? []);
  return { mods: [mod], nested: files.map((entry) => ({ entry })) };
}
