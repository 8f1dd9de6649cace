import { Flaws, fieldsOf, itemsOf, namesOf, required, textOf } from './fields';
import { readJson } from './lenient-json';
import { newMod, type Metadata, type Relation } from './mod';

const PRIORITIES = ['LOWEST', 'LOW', 'NORMAL', 'HIGH', 'HIGHEST'];

const codeOf = (value: unknown) => (/^-?\d+$/.test(textOf(value) ?? '') ? Number(value) : undefined);

function relationsOf(list: unknown, kind: Relation['kind'], flaws: Flaws): Relation[] {
  return itemsOf(list).flatMap((item) => {
    const { uuid, version } = fieldsOf(item);
    const { minimum, maximum } = fieldsOf(version);
    const id = flaws.attempt(() => required(uuid, 'uuid'))?.toLowerCase();
    const spec = `${codeOf(minimum) ?? ''}..${codeOf(maximum) ?? ''}`;
    return id ? { kind, id, range: { scheme: 'code', spec }, order: 'after' } : [];
  });
}

/** Minosoft's `mod.json`, in camel case or snake case. Mods name each other by uuid and version code. */
export function readMinosoft(bytes: Buffer): Metadata {
  const { value, notLenient } = readJson(bytes);
  const json = fieldsOf(value);
  const flaws = new Flaws(notLenient);
  const id = required(json.identifier ?? json.resource_namespace ?? json.uuid, 'identifier');
  const uuid = flaws.attempt(() => required(json.uuid, 'uuid'))?.toLowerCase();
  const versionCode = codeOf(json.versionId ?? json.version_id);
  if (versionCode === undefined) flaws.add('it has no whole number as "versionId"');
  const api = codeOf(json.moddingAPIVersion ?? json.modding_api_version) ?? 1;
  if (api !== 1) flaws.add(`it is written for modding API ${api}, and Minosoft has 1`);
  const priority = PRIORITIES.indexOf(textOf(fieldsOf(json.loading).priority) ?? 'NORMAL');
  if (priority < 0) flaws.add('it names an unknown "priority"');

  const { hard, soft } = fieldsOf(json.dependencies);
  const mod = newMod(id, textOf(json.versionName ?? json.version_name) ?? String(versionCode ?? ''), {
    name: textOf(json.name),
    authors: namesOf(json.authors),
    provides: uuid ? [{ id: uuid, version: String(versionCode ?? 0) }] : [],
    relations: [...relationsOf(hard, 'needs', flaws), ...relationsOf(soft, 'suggests', flaws)],
    versionCode,
    priority: priority - PRIORITIES.indexOf('NORMAL'),
  });
  return { mods: [mod], nested: [], flaw: flaws.first };
}

/** The `manifest.json` of later Minosoft releases. Other tools use that name too, so `main` must be there. */
export function readMinosoftManifest(bytes: Buffer): Metadata {
  const json = fieldsOf(readJson(bytes).value);
  required(json.main, 'main');
  const fields = { description: textOf(json.description), authors: namesOf(json.authors) };
  return { mods: [newMod(required(json.name, 'name'), required(json.version, 'version'), fields)], nested: [] };
}
