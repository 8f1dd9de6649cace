import { parseProperties } from '../../../shared/properties';
import type { Zip } from '../zip/zip-reader';
import { STAGE1_JAR, fromStage1, stage1Version } from './stage1';

export const CONTAINER_FILE = 'essential-loader.properties';
export const LOADER_PIN_FILE = 'essential-loader-stage2.properties';
/** Where the published docs put the loader's pin. The game never looks there. */
export const DOCUMENTED_LOADER_PIN_FILE = 'gg/essential/loader/stage1/stage2.properties';

const ESSENTIAL_CLASS = 'gg/essential/api/tweaker/EssentialTweaker.class';
const MOD_JSON = 'essential.mod.json';
const BRANCH_SUFFIX = '_branch.txt';

export type Declaration = Record<string, string>;

/** What one jar says to the Essential Loader, as plain data that a scan can cache. */
export interface LoaderMarks {
  container?: Declaration;
  loaderPin?: Declaration;
  documentedLoaderPin?: Declaration;
  carriesLoader?: true;
  /** The version of the stage 1 that it carries. */
  stage1?: number;
  /** The jar is Essential, installed as a regular mod. */
  isEssential?: true;
  /** For a jar with an `essential.mod.json`: whether that asks for Essential. */
  asksForEssential?: boolean;
  /** `[safe slug, branch]` for each `<safe slug>_branch.txt`. */
  branches?: [string, string][];
}

function asksForEssential(bytes: Buffer): boolean {
  try {
    const { jars } = JSON.parse(bytes.toString().trim()) as { jars: { builtin?: unknown }[] };
    return jars.some((jar) => jar.builtin === 'essential');
  } catch {
    return false;
  }
}

/** Looks at this jar alone, not at those inside it. Most jars have no marks, which costs two searches to learn. */
export function readLoaderMarks(zip: Zip): LoaderMarks | undefined {
  const marks: LoaderMarks = {};
  const textOf = (name: string) => zip.read(name)?.toString('latin1') ?? '';
  const declaration = (name: string) => Object.fromEntries(parseProperties(textOf(name)));

  for (const name of zip.namesContaining('essential')) {
    if (name === CONTAINER_FILE) marks.container = declaration(name);
    else if (name === LOADER_PIN_FILE) marks.loaderPin = declaration(name);
    else if (name === DOCUMENTED_LOADER_PIN_FILE) marks.documentedLoaderPin = declaration(name);
    else if (name === STAGE1_JAR) Object.assign(marks, { carriesLoader: true, stage1: fromStage1(zip, stage1Version) });
    else if (name === ESSENTIAL_CLASS) marks.isEssential = true;
    else if (name === MOD_JSON) marks.asksForEssential = asksForEssential(zip.read(name) ?? Buffer.alloc(0));
  }
  for (const name of zip.namesContaining(BRANCH_SUFFIX)) {
    if (name.includes('/') || !name.endsWith(BRANCH_SUFFIX)) continue;
    const [branch = ''] = textOf(name).split(/[\r\n]/, 1);
    (marks.branches ??= []).push([name.slice(0, -BRANCH_SUFFIX.length), branch]);
  }
  return Object.keys(marks).length > 0 ? marks : undefined;
}
