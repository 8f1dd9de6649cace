// What a class's annotations say: its side, whether Forge starts it, and what it expects as a mixin.
import { textsIn, type Annotation, type Role } from './annotations';
import { internalName, type Entrypoint, type Expectation, type Facts } from './facts';
import { isOfGameOrLoader } from './game-packages';
import { CLIENT_ONLY, MIXIN, SERVER_ONLY, SHADOW, STRIPPED } from './layout';

export interface AnnotatedMember {
  name: string;
  type: string;
  annotations: Annotation[];
}

/** The events of Forge up to 1.12 that come at every start. */
const START_EVENT = /\/FML(?:Construction|(?:Pre|Post)?Initialization)Event;/;
const ACCESSOR = /^(?:get|is|set|call|invoke)([A-Z].*?)(?:_\$md.*)?$/;

const valuesOf = (annotations: Annotation[], role: Role) => annotations.find((it) => it.role === role)?.values;

export function flagsOf(annotations: Annotation[]): number {
  let flags = 0;
  for (const { role, values } of annotations) {
    if (role === 'stripped' || (role === 'side' && values.has('_interface'))) flags |= STRIPPED;
    else if (role === 'side') flags |= values.get('value') === 'CLIENT' ? CLIENT_ONLY : SERVER_ONLY;
    else if (role === 'clientOnly') flags |= CLIENT_ONLY;
    else if (role === 'serverOnly') flags |= SERVER_ONLY;
    else if (role === 'mixin') flags |= MIXIN;
    else if (role === 'shadow') flags |= SHADOW;
  }
  return flags;
}

function onlySide(dists: string[]): Entrypoint['side'] {
  return dists.length === 1 ? (dists[0] === 'CLIENT' ? 'client' : 'server') : undefined;
}

function entrypointsOf(className: string, own: Annotation[], members: AnnotatedMember[]): Entrypoint[] {
  const found: Entrypoint[] = [];
  const [mod, subscriber] = [valuesOf(own, 'mod'), valuesOf(own, 'subscriber')];
  if (mod) {
    const handlers = members.filter(
      ({ type, annotations }) => valuesOf(annotations, 'lifecycle') && START_EVENT.test(type),
    );
    const legacySide = mod.get('clientSideOnly') ? 'client' : mod.get('serverSideOnly') ? 'server' : undefined;
    found.push({
      className,
      family: 'forge',
      side: legacySide ?? onlySide(textsIn(mod.get('dist'))),
      calls: ['<init>', ...handlers.map(({ name }) => name)],
      modId: textsIn(mod.get('value') ?? mod.get('modid'))[0] ?? '',
    });
  } else if (subscriber) found.push({ className, family: 'forge', side: onlySide(textsIn(subscriber.get('value'))) });
  for (const { annotations } of members) {
    for (const side of ['client', 'server'] as const) {
      for (const proxy of textsIn(valuesOf(annotations, 'proxy')?.get(`${side}Side`)))
        found.push({ className: internalName(proxy), family: 'forge', side });
    }
  }
  return found;
}

/** `getFooBar` stands for `fooBar`, and `getFOO` for `FOO`. */
function inflected(accessor: string): string[] {
  const name = ACCESSOR.exec(accessor)?.[1];
  if (!name) return [];
  return [name === name.toUpperCase() ? name : name.charAt(0).toLowerCase() + name.slice(1)];
}

/** Selectors stay as they are written here: the config's refmap has its say first. */
function expectationsOf({ name, type, annotations }: AnnotatedMember): Expectation[] {
  return annotations.flatMap(({ role, values }): Expectation[] => {
    const isField = !type.startsWith('(');
    if (role === 'shadow') {
      const [prefix = 'shadow$'] = textsIn(values.get('prefix'));
      const names = [name.startsWith(prefix) ? name.slice(prefix.length) : name, ...textsIn(values.get('aliases'))];
      return [{ isField, members: names.map((it) => ({ name: it, type })) }];
    }
    if (role === 'accessor' || role === 'invoker') {
      const given = textsIn(values.get('value')).filter((it) => it !== '');
      const [target] = given.length > 0 ? given : inflected(name);
      const fieldType = type.startsWith('()') ? type.slice(2) : type.slice(1, type.indexOf(')'));
      const expected = role === 'accessor' ? fieldType : target === '<init>' ? type.replace(/\).*/, ')V') : type;
      return target ? [{ isField: role === 'accessor', members: [{ name: target, type: expected }] }] : [];
    }
    // In a group, another injector may stand in for this one.
    if (role !== 'injector' || valuesOf(annotations, 'group') || values.has('target')) return [];
    const members = textsIn(values.get('method')).map((selector) => ({ name: selector }));
    return [{ isField, members, require: Number(values.get('require') ?? -1) }];
  });
}

export function addAnnotatedFacts(
  facts: Facts,
  className: string,
  own: Annotation[],
  members: AnnotatedMember[],
): void {
  for (const entrypoint of entrypointsOf(className, own, members)) facts.entrypoints.push(entrypoint);
  const mixin = valuesOf(own, 'mixin');
  if (!mixin) return;
  const targets = [
    ...textsIn(mixin.get('value')).map((descriptor) => descriptor.slice(1, -1)),
    ...textsIn(mixin.get('targets')).map(internalName),
  ];
  const expects = targets.every(isOfGameOrLoader) ? [] : members.flatMap(expectationsOf);
  facts.mixins.push({ className, targets, isPseudo: valuesOf(own, 'pseudo') !== undefined, expects, configs: [] });
}
