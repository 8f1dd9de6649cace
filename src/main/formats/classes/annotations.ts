// The annotations by which loaders and Mixin decide what runs.
import { INTEGER, garbled, type ConstantPool } from './constant-pool';

/** An enum constant is its name, and a class its descriptor. */
export type Value = string | number | Value[] | undefined;

const FORGE = '(?:net/minecraftforge|net/neoforged|cpw/mods)';
const MIXIN = 'org/spongepowered/asm/mixin';
const EXTRAS = 'com/llamalad7/mixinextras/injector';
const ROLES = {
  side: `${FORGE}/(?:api/distmarker/OnlyIn|fml/relauncher/SideOnly)|net/fabricmc/api/Environment`,
  clientOnly: 'org/quiltmc/loader/api/minecraft/ClientOnly',
  serverOnly: 'org/quiltmc/loader/api/minecraft/DedicatedServerOnly',
  stripped: `${FORGE}/(?:api/distmarker/OnlyIns|fml/common/Optional\\$\\w+)|net/fabricmc/api/EnvironmentInterfaces?`,
  mod: `${FORGE}/fml/common/Mod`,
  lifecycle: `${FORGE}/fml/common/Mod\\$EventHandler`,
  subscriber: `${FORGE}/fml/common/(?:Mod\\$)?EventBusSubscriber`,
  proxy: `${FORGE}/fml/common/SidedProxy`,
  mixin: `${MIXIN}/Mixin`,
  pseudo: `${MIXIN}/Pseudo`,
  shadow: `${MIXIN}/(?:Shadow|Overwrite)`,
  accessor: `${MIXIN}/gen/Accessor`,
  invoker: `${MIXIN}/gen/Invoker`,
  group: `${MIXIN}/injection/Group`,
  injector: `${MIXIN}/injection/(?:Inject|Redirect|Modify(?:Args?|Constant|Variable))|${EXTRAS}/(?:\\w+/)?(?:Modify|Wrap)\\w+`,
};

export type Role = keyof typeof ROLES;

export interface Annotation {
  role: Role;
  values: Map<string, Value>;
}

const PATTERNS = Object.entries(ROLES).map(([role, names]) => [role as Role, new RegExp(`^L(?:${names});$`)] as const);
const DEEPEST = 32;

export class AnnotationReader {
  private readonly roles = new Map<number, Role | null>();
  private at = 0;

  constructor(private readonly pool: ConstantPool) {}

  /** Adds those that matter from the attribute whose content lies from `at` to `limit`. */
  read(at: number, limit: number, found: Annotation[]): void {
    this.at = at;
    for (let left = this.next(); left > 0; left--) {
      const role = this.roleOf(this.next());
      const values = role ? new Map<string, Value>() : undefined;
      this.pairs(values, 0);
      if (this.at > limit) throw garbled();
      if (role && values) found.push({ role, values });
    }
  }

  private roleOf(index: number): Role | null {
    const name = this.pool.name(index);
    let role = this.roles.get(name);
    if (role === undefined) {
      const type = this.pool.text(index);
      this.roles.set(name, (role = PATTERNS.find(([, pattern]) => pattern.test(type))?.[0] ?? null));
    }
    return role;
  }

  private pairs(values: Map<string, Value> | undefined, depth: number): void {
    for (let left = this.next(); left > 0; left--) {
      const name = this.next();
      const value = this.value(values !== undefined, depth);
      values?.set(this.pool.text(name), value);
    }
  }

  private value(isWanted: boolean, depth: number): Value {
    if (depth > DEEPEST) throw garbled();
    const { pool } = this;
    const tag = String.fromCharCode(pool.view.getUint8(this.at++));
    let operand = this.next();
    if (tag === '@') return void this.pairs(undefined, depth + 1);
    if (tag === '[') {
      const items: Value[] = [];
      while (operand-- > 0) items.push(this.value(isWanted, depth + 1));
      return items;
    }
    if (tag === 'e') operand = this.next();
    if (!isWanted) return undefined;
    if (tag === 'I' || tag === 'Z') return pool.view.getInt32(pool.startOf(operand, INTEGER));
    return 'sce'.includes(tag) ? pool.text(operand) : undefined;
  }

  private next(): number {
    return this.pool.view.getUint16((this.at += 2) - 2);
  }
}

/** One text or a list of them. */
export const textsIn = (value: Value): string[] =>
  (Array.isArray(value) ? value : [value]).filter((item) => typeof item === 'string');
