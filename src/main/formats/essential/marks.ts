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

/** Looks at this jar alone, not at those inside it. */
export function readLoaderMarks(zip: Zip): LoaderMarks | undefined {
  const marks: LoaderMarks = {};
  const textOf = (name: string) => zip.read(name)?.toString('latin1') ?? '';
  const declaration = (name: string) => Object.fromEntries(parseProperties(textOf(name)));

  if (zip.has(CONTAINER_FILE)) marks.container = declaration(CONTAINER_FILE);
  if (zip.has(LOADER_PIN_FILE)) marks.loaderPin = declaration(LOADER_PIN_FILE);
  if (zip.has(DOCUMENTED_LOADER_PIN_FILE)) marks.documentedLoaderPin = declaration(DOCUMENTED_LOADER_PIN_FILE);
  if (zip.has(STAGE1_JAR)) Object.assign(marks, { carriesLoader: true, stage1: fromStage1(zip, stage1Version) });
  if (zip.has(ESSENTIAL_CLASS)) marks.isEssential = true;
  const modJson = zip.read(MOD_JSON);
  if (modJson) marks.asksForEssential = asksForEssential(modJson);
  for (const name of new Set(zip.namesEnding(BRANCH_SUFFIX))) {
    if (name.includes('/')) continue;
    const [branch = ''] = textOf(name).split(/[\r\n]/, 1);
    (marks.branches ??= []).push([name.slice(0, -BRANCH_SUFFIX.length), branch]);
  }
  return Object.keys(marks).length > 0 ? marks : undefined;
}
