// From what a log calls things (ids, names, jars, classes, mixin configs) to mods.
import type { ListedMod } from '../../formats/logs/mod-list';
import type { Frame } from '../../formats/logs/stack-trace';

export interface KnownMod extends ListedMod {
  /** Its jar, as a path in the game folder. */
  file?: string;
  /** Only a package or a file name speaks for it: no list of mods has it. */
  isGuess?: true;
}

/** What the game folder adds to a log. */
export interface FolderFacts {
  mods: KnownMod[];
  /** The mod whose jar has this entry. */
  holderOf(entry: string): KnownMod | undefined;
}

/** Java, the game, the loaders, launchers, and the libraries that come with those. */
const PLATFORM_CODE =
  /^(?:javax?|jdk|sun|kotlinx?|scala|oshi|joptsimple|paulscode|oolloo|it\.unimi|io\.netty|gnu\.trove|cpw\.mods|com\.(?:sun|mojang|google|ibm|electronwill|llamalad7|mumfrey|atlauncher|modrinth)|net\.(?:minecraft|minecraftforge|neoforged|fabricmc|jodah)|org\.(?:lwjglx?|apache|slf4j|joml|objectweb|spongepowered|quiltmc|prismlauncher|polymc|multimc|jackhuang|bukkit|spigotmc|openjdk)|io\.github\.zekerzhayard|gg\.essential\.loader)\.|^[\w$]+$/;
const PLATFORM_ID =
  /^(?:minecraft|mcp|java|fml|(?:neo)?forge|fabric-?loader|quilt_loader|mixinextras|client|server|unknown)$/i;
/** Parts of package names and of file names that tell nothing about the mod. */
const COMMON_WORD =
  /^(?:com|net|org|io|me|dev|xyz|github|gitlab|mods?|mc|minecraft|mixins?|common|client|server|core|main|api|impl|lib|utils?|fabric|(?:neo)?forge|quilt|json|[a-z]{1,2})$/i;
/** Mixin names a method that it adds to a class after the mod that it comes from. */
const ADDED_METHOD = /^[a-zA-Z]+\$[a-z]{3}[\da-f]{3}\$([a-z][\w-]+)\$./;

const plain = (text = '') => text.toLowerCase().replace(/[^a-z\d]/g, '');
const baseName = (path: string) => path.split(/[\\/]/).at(-1) ?? path;

export const isPlatformId = (id: string): boolean => PLATFORM_ID.test(id);
export const isPlatformCode = (className: string): boolean => PLATFORM_CODE.test(className);

export class KnownMods {
  private readonly byWord = new Map<string, KnownMod>();
  private readonly byJar = new Map<string, KnownMod>();

  constructor(
    listed: ListedMod[],
    private readonly folder?: FolderFacts,
  ) {
    const mods: KnownMod[] = [...(folder?.mods ?? []), ...listed].filter(({ id }) => !isPlatformId(id));
    for (const key of ['id', 'name'] as const) {
      for (const mod of mods) if (plain(mod[key]) && !this.find(mod[key])) this.byWord.set(plain(mod[key]), mod);
    }
    for (const mod of mods) {
      if (mod.jar && !this.byJar.has(mod.jar)) this.byJar.set(mod.jar, this.find(mod.id) ?? mod);
    }
  }

  find(idOrName?: string): KnownMod | undefined {
    return this.byWord.get(plain(idOrName));
  }

  /** A mod that the loader itself names needs no list to be real. */
  named(idOrName: string, name?: string): KnownMod {
    return this.find(idOrName) ?? { id: idOrName, name };
  }

  ofJar(path: string): KnownMod {
    const jar = baseName(path.trim());
    const stem = jar.replace(/\.(?:jar|zip)$/i, '').replace(/^\[[^\]]*\]/, '');
    const id = stem.split(/[-_+ ](?:v?\d|mc\d|(?:neo)?forge|fabric)/i)[0] || stem;
    return this.byJar.get(jar) ?? this.find(id) ?? { id: id.toLowerCase(), name: id, jar, isGuess: true };
  }

  ofMixinConfig(config: string): KnownMod {
    const words = config.split('.').filter((word) => !COMMON_WORD.test(word));
    const stem = (words[0] ?? config).replace(/[-_](?:common|client|fabric|(?:neo)?forge|mixins?)\b/g, '');
    const parts = [...words, stem, ...stem.split(/[-_]/).filter((word) => !COMMON_WORD.test(word))];
    return this.folder?.holderOf(config) ?? this.firstKnown(parts) ?? { id: stem, isGuess: true };
  }

  ofClass(className: string): KnownMod | undefined {
    if (isPlatformCode(className)) return undefined;
    return this.holderOf(className) ?? this.byPackage(className);
  }

  ofFrame({ className, method, module, source }: Frame): KnownMod | undefined {
    const adder = ADDED_METHOD.exec(method)?.[1];
    // Fabric API's hooks lie between the game and everything else.
    if (adder && !/^(?:fabric[-_]|lambda$)/.test(adder))
      return this.find(adder) ?? this.resembling([adder]) ?? { id: adder };
    const prefixed = /^([a-z][\w-]+)\$\D/.exec(method)?.[1];
    if (isPlatformCode(className)) return this.find(prefixed);
    const holder = this.holderOf(className);
    if (holder) return holder;
    if (module && !isPlatformId(module)) return this.named(module.replace(/^net\./, ''));
    const inJar = source && !source.endsWith('.class') ? this.ofJar(source) : undefined;
    if (inJar && !inJar.isGuess) return inJar;
    const inPackage = this.byPackage(className);
    return inPackage?.isGuess && inJar && !isPlatformId(inJar.id) ? inJar : inPackage;
  }

  private holderOf(className: string): KnownMod | undefined {
    return this.folder?.holderOf(`${className.replaceAll('.', '/')}.class`);
  }

  private firstKnown(words: string[]): KnownMod | undefined {
    return words.map((word) => this.find(word)).find(Boolean);
  }

  /** Packages run `com.author.mod` or `author.mod`, and most hold the mod's id or name. */
  private byPackage(className: string): KnownMod | undefined {
    const parts = className.split('.');
    const words = parts.slice(0, -1).filter((word) => !COMMON_WORD.test(word));
    const [first = '', second] = words;
    const pairs = words.slice(1, 3).map((word, i) => `${words[i]}${word}`);
    const known = this.firstKnown([...pairs, ...words.slice(0, 3)]) ?? this.resembling(words.slice(0, 2));
    if (known || !first) return known;
    const isOwnRoot = parts[0] === first && COMMON_WORD.test(parts[1] ?? '');
    return { id: isOwnRoot ? first : (second ?? first), isGuess: true };
  }

  /** The only mod whose id, name or jar begins like a word, or the other way round, or whose initials it is. */
  private resembling(words: string[]): KnownMod | undefined {
    for (const word of words.map(plain).reverse()) {
      const alike = [...this.byWord, ...this.byJar].filter(([key, { name }]) => {
        if (word.length >= 3 && name?.replace(/[^A-Z]/g, '').toLowerCase() === word) return true;
        const [shorter = '', longer = ''] = [plain(key), word].sort((a, b) => a.length - b.length);
        return shorter.length >= 5 && longer.startsWith(shorter);
      });
      if (new Set(alike.map(([, mod]) => mod)).size === 1) return alike[0]?.[1];
    }
    return undefined;
  }
}
