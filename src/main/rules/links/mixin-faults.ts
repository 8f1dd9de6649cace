// Required mixins whose target in another mod is not as they expect. Mixin looks only in the target class itself.
import type { Expectation, Mixin, MixinConfig } from '../../formats/classes/facts';
import { FIELD, SHADOW } from '../../formats/classes/layout';
import { IS_MISSING, dotted, memberInWords, type Fault } from './fault';
import type { JarClasses, ModClass } from './jar-code';
import type { Scope } from './link-faults';
import type { Lookup } from './lookup';

/** The configs by which this loader, on this side, applies the mixin. */
export const configsInForce = ({ family, path }: Lookup, { configs }: Mixin): MixinConfig[] =>
  configs.filter((config) => config.family === family && (config.side ?? path.setup.side) === path.setup.side);

function meets(type: ModClass, { isField, members }: Expectation, passOver = 0): boolean {
  const { jar } = type;
  const matches = (member: number) =>
    (jar.flagsOf(member) & (FIELD | passOver)) === (isField ? FIELD : 0) &&
    members.some(
      (wanted) =>
        wanted.name === jar.textOf(jar.nameOf(member)) &&
        (wanted.type === undefined || wanted.type === jar.textOf(jar.typeOf(member))),
    );
  return type.membersWhere(matches).length > 0;
}

function unmet(lookup: Lookup, mixin: Mixin, config: MixinConfig, target: ModClass): Expectation[] {
  return mixin.expects.filter((expectation) => {
    const { require } = expectation;
    // A @Pseudo mixin may shadow what its target inherits.
    const isBinding = require === undefined ? !mixin.isPseudo : (require < 0 ? config.defaultRequire : require) > 0;
    if (!isBinding || meets(target, expectation)) return false;
    const others = lookup.mixinsInto(target.name).filter(({ name }) => name !== mixin.className);
    return !others.some((other) => meets(other, expectation, SHADOW));
  });
}

export function mixinFaults(lookup: Lookup, jar: JarClasses, inScope: Scope): Fault[] {
  if (jar.code.summary.patches === '') return [];
  return jar.facts.mixins.flatMap((mixin) => {
    const type = jar.classNamed(mixin.className);
    const config = configsInForce(lookup, mixin).find(({ isRequired }) => isRequired);
    if (!type || !config) return [];
    return mixin.targets.filter(inScope).flatMap((className): Fault[] => {
      const target = lookup.find(className, jar);
      if (target === 'unseen') return [];
      const fault = {
        kind: 'mixin' as const,
        className,
        reason: IS_MISSING,
        sites: [{ type }],
        isUpToPlugin: config.hasPlugin,
      };
      if (target === 'missing') return mixin.isPseudo ? [] : [{ ...fault, subject: dotted(className), searched: [] }];
      return unmet(lookup, mixin, config, target).map(({ members: [first] }) => ({
        ...fault,
        subject: memberInWords(className, first?.name ?? '', first?.type),
        searched: [target.jar.code],
      }));
    });
  });
}
