// Authors mislabel files, and "primary" means little. This orders a release's files by their names, so that the
// first one fetched is nearly always the one to install.
import { GAME_FIT, gameFit, loadersIn, variantWords, wordsIn } from './name-clues';
import { loadersOf, type Release, type Target } from './source';

export interface NamedFile {
  name: string;
  primary?: boolean;
  /** The source lists it for another loader or Minecraft. */
  isMistagged?: boolean;
}

/** The file in the folder, as its source calls it, and the other files of its release. */
export interface InstalledFile extends NamedFile {
  siblings?: NamedFile[];
}

const BY_PRODUCT = /^(sources?|src|dev|deobf|javadocs?)$/;

const countIn = (name: string, word: string) => wordsIn(name).filter((one) => one === word).length;

/** Leaves out what is no mod or pack: other kinds of file, and sources, dev and javadoc jars. */
export function installable<File extends NamedFile>(
  files: File[],
  label: string,
  target: Target,
  installed = '',
): File[] {
  if ((target.kind ?? 'mod') !== 'mod') return files.filter(({ name }) => /\.zip$/i.test(name));
  const jars = files.filter(({ name }) => /\.jar$/i.test(name));
  // A version can be called `2.0-dev`, and a mod "Power Sources".
  const isHabit = (word: string) => wordsIn(`${word === 'dev' ? label : ''} ${installed}`).includes(word);
  const isByProduct = ({ name }: File) =>
    wordsIn(name).some((word) => {
      if (!BY_PRODUCT.test(word)) return false;
      if (jars.some((other) => countIn(other.name, word) < countIn(name, word))) return true;
      return !isHabit(word) && new RegExp(`\\d[^a-z](.*[^a-z])?${word}\\D*$`, 'i').test(name.slice(-300));
    });
  return jars.filter((file) => !isByProduct(file));
}

const without = (words: string[], others: string[]) => words.filter((word) => !others.includes(word));

/** A player who chose the "lite" jar of a release is never moved to the full one, nor the other way round. */
function sameVariant<File extends NamedFile>(files: File[], installed: InstalledFile | undefined): File[] {
  const { name = '', siblings = [], primary } = installed ?? {};
  const own = variantWords(name);
  const main = siblings.find((file) => file.primary) ?? siblings[0];
  const required = primary || !main ? [] : without(own, variantWords(main.name));
  const shunned = siblings.flatMap((file) => without(variantWords(file.name), own));
  const same = files.filter((file) => {
    const words = variantWords(file.name);
    return required.every((word) => words.includes(word)) && !shunned.some((word) => words.includes(word));
  });
  return same.length > 0 || required.length > 0 ? same : files;
}

/** Where a name has its loader among the target's; `undefined` if it names only others. */
export function loaderFit(name: string, target: Target): number | undefined {
  const [named, wanted] = [loadersIn(name), loadersOf(target)];
  if (named.length === 0 || (target.kind ?? 'mod') !== 'mod') return wanted.length;
  const position = wanted.findIndex((loader) => named.includes(loader));
  return position < 0 ? undefined : position;
}

/** Likeliest first. Files that rank alike keep their order. */
export function likeliestFirst<File extends NamedFile>(
  files: File[],
  target: Target,
  installed?: InstalledFile,
): File[] {
  const model = installed ?? files.find(({ primary, isMistagged }) => primary && !isMistagged);
  const usual = variantWords(model?.name ?? '');
  const ranksOf = ({ name, primary, isMistagged }: File) => {
    const [loader, game, words] = [
      loaderFit(name, target),
      gameFit(name, target.platform.minecraft),
      variantWords(name),
    ];
    const oddWords = without(words, usual).length + without(usual, words).length;
    const wrong = Number(loader === undefined) * 2 + Number(game === GAME_FIT.other);
    return [wrong, oddWords, loader ?? 0, game, Number(isMistagged === true), Number(!primary)];
  };
  const ranked = sameVariant(files, installed).map((file) => ({ file, ranks: ranksOf(file) }));
  ranked.sort((a, b) => a.ranks.map((rank, i) => rank - (b.ranks[i] ?? 0)).find(Boolean) ?? 0);
  return ranked.map(({ file }) => file);
}

/** The first of these, with the rest as its `others`. */
export function withOthers([first, ...others]: Release[]): Release | undefined {
  return first && others.length > 0 ? { ...first, others } : first;
}
