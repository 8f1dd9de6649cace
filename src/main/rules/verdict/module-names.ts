import type { ModuleFacts } from '../../formats/metadata/java-module';

const KEYWORDS = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

function cleaned(name: string): string {
  const parts = name.split(/[^A-Za-z0-9]+/).filter((part) => part !== '');
  return parts.map((part) => (KEYWORDS.has(part) || /^\d/.test(part) ? `_${part}` : part)).join('.');
}

/** The name of a jar that declares none: its Maven artifact folder, else its file name without versions. */
export function nameFromPath(path: string): string {
  const [file = '', version, artifact] = path.split(/[\\/]/).reverse();
  if (artifact && file.startsWith(`${artifact}-${version}`)) return cleaned(artifact);
  return cleaned(file.replace(/\.[^.]*$/, '').replace(/-[.\d]+/g, ''));
}

export interface JavaModule {
  name: string;
  packages: string[];
  exports: string[];
  services: string[];
}

export interface ModuleRules {
  java: number | undefined;
  /** Whether packages that exist only under `META-INF/versions` count, as they do in Forge's newer bootstrap. */
  countsOverlays: boolean;
}

/** The module that a jar becomes. A mod is named by its id and exports everything, whatever it declares. */
export function moduleOf(facts: ModuleFacts, path: string, rules: ModuleRules, modId?: string): JavaModule {
  const layers = facts.layers.filter(({ release }) => release <= (rules.java ?? Infinity));
  const counted = rules.countsOverlays ? layers : layers.slice(0, 1);
  const [base, overlay] = counted;
  const packages = overlay ? [...new Set(counted.flatMap((layer) => layer.packages))] : (base?.packages ?? []);
  const descriptor = modId ? undefined : layers.flatMap((layer) => layer.descriptor ?? []).at(-1);
  return {
    name: modId ?? descriptor?.name ?? facts.automaticName ?? nameFromPath(path),
    packages,
    exports: descriptor?.exports ?? packages,
    services: descriptor?.services ?? facts.services,
  };
}
