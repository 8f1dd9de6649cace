// The module layer that Forge's bootstrap builds from the class path, before any mod is looked at.
import type { Problem } from '../../../shared/problem';
import { countOf } from '../../../shared/wording';
import type { ModuleFacts } from '../../formats/metadata/java-module';
import { moduleOf, type JavaModule, type ModuleRules } from './module-names';
import { addTo } from './setup';

const SERVICE = 'java.util.function.Consumer';

export interface ClassPathJar {
  path: string;
  /** The last part of the path. */
  name: string;
  facts: ModuleFacts;
}

export interface BootModule extends JavaModule {
  jars: string[];
  /** Its packages that an earlier module owns. */
  hidden: { package: string; owner: string }[];
}

export interface BootLayer {
  modules: BootModule[];
  /** The module that provides the bootstrap service. */
  service: string | null;
  problems: Problem[];
}

function problem(code: string, message: string, mod: string | null = null, other: string | null = null): Problem {
  return { severity: 'error', code, mod, other, message, files: [] };
}

/** Jars of one `mergeModules` group, or with one module name, become one module under the first jar's name. */
function merge(jars: ClassPathJar[], groups: string[][], rules: ModuleRules): BootModule[] {
  const modules = new Map<string, BootModule>();
  const groupNames = new Map<string[], string>();
  for (const jar of jars) {
    const own = moduleOf(jar.facts, jar.path, rules);
    const inGroups = groups.filter((group) => group.includes(jar.name));
    for (const group of inGroups) if (!groupNames.has(group)) groupNames.set(group, own.name);
    // A jar in several groups is part of each of their modules.
    for (const name of new Set(
      inGroups.length > 0 ? inGroups.map((group) => groupNames.get(group) ?? '') : [own.name],
    )) {
      const module = modules.get(name) ?? { name, jars: [], packages: [], exports: [], services: [], hidden: [] };
      modules.set(name, module);
      module.jars.push(jar.path);
      for (const part of ['packages', 'exports', 'services'] as const)
        module[part] = [...new Set([...module[part], ...own[part]])];
    }
  }
  return [...modules.values()];
}

/** `hidesPackages` is false for Forge's newer bootstrap, under which a package in two modules is fatal. */
export function planBootLayer(
  jars: ClassPathJar[],
  groups: string[][],
  rules: ModuleRules,
  hidesPackages: boolean,
): BootLayer {
  const modules = merge(jars, groups, rules);
  const owners = new Map<string, BootModule>();
  const problems: Problem[] = [];
  for (const module of modules) {
    const taken = new Map<BootModule, string[]>();
    for (const name of module.packages) {
      const owner = owners.get(name);
      if (owner) addTo(taken, owner, name);
      else owners.set(name, module);
    }
    module.packages = module.packages.filter((name) => owners.get(name) === module);
    module.exports = module.exports.filter((name) => owners.get(name) === module);
    for (const [owner, names] of taken) {
      module.hidden.push(...names.map((name) => ({ package: name, owner: owner.name })));
      const what = `${names[0]}${names.length > 1 ? ` and ${countOf(names.length - 1, 'other')}` : ''}`;
      const shared = `${owner.jars.join(' with ')} and ${module.jars.join(' with ')} both contain the Java package ${what}`;
      problems.push(
        hidesPackages
          ? {
              ...problem('hidden-package', `${shared}; the game sees only the first.`, module.name, owner.name),
              severity: 'warning',
            }
          : problem(
              'split-package',
              `${shared}, which Java refuses. Take one off the class path.`,
              module.name,
              owner.name,
            ),
      );
    }
  }
  const service = modules.find(({ services }) => services.includes(SERVICE))?.name ?? null;
  if (service === null) {
    const advice = 'ModLauncher normally does; check that it is there and that ignoreList does not match it.';
    problems.push(
      problem(
        'no-bootstrap-service',
        `No jar on the class path provides the bootstrap service (${SERVICE}). ${advice}`,
      ),
    );
  }
  return { modules, service, problems };
}
