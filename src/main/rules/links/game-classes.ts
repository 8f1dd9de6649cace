// The classes that come with Java, Minecraft and the loader. Loadstone does not read them.
import type { Family } from '../../formats/classes/facts';

const EVERYWHERE = `java javax jdk sun com/sun org/w3c org/xml org/ietf netscape net/minecraft com/mojang
  com/google/common com/google/gson com/google/thirdparty com/ibm/icu com/microsoft com/jcraft com/github/oshi oshi
  org/apache/commons org/apache/logging org/apache/http org/slf4j org/lwjgl org/joml org/jspecify io/netty it/unimi
  joptsimple gnu/trove paulscode tv/twitch net/java/games ca/weblite org/objectweb/asm org/spongepowered/asm
  org/spongepowered/include com/llamalad7/mixinextras`;

const BY_FAMILY: Record<Family, string> = {
  fabric: 'net/fabricmc/loader net/fabricmc/api net/fabricmc/tinyremapper org/quiltmc/loader org/quiltmc/config org/quiltmc/json5', // prettier-ignore
  forge: `net/minecraftforge net/neoforged cpw/mods com/electronwill/nightconfig org/apache/maven org/codehaus/plexus
    org/jline jline org/antlr org/openjdk net/jodah net/minecrell scala akka com/typesafe LZMA ibxm`,
};

const patternOf = (family: Family) =>
  new RegExp(`^(?:[^/]*$|(?:${`${EVERYWHERE} ${BY_FAMILY[family]}`.split(/\s+/).join('|')})/)`);

/** A class without a package is taken for Minecraft's, under its obfuscated name. */
export const GAME_CLASS: Record<Family, RegExp> = { fabric: patternOf('fabric'), forge: patternOf('forge') };

const CLIENT_CLASS = new RegExp(
  `^(?:${[
    'net/minecraft/client/',
    'com/mojang/blaze3d/',
    'org/lwjgl/',
    'net/minecraftforge/(?:fml/)?client/',
    'cpw/mods/fml/client/',
    'net/neoforged/neoforge/client/',
    'net/fabricmc/fabric/api/client/',
    'net/fabricmc/api/ClientModInitializer$',
    '(?:net/minecraftforge|net/neoforged)/fml/event/lifecycle/FMLClientSetupEvent$',
  ].join('|')})`,
);

/** A dedicated server lacks the class, or never makes one. */
export const isClientClass = (name: string): boolean => CLIENT_CLASS.test(name);

const THROWABLE = `getMessage getLocalizedMessage getCause initCause printStackTrace fillInStackTrace getStackTrace
  setStackTrace addSuppressed getSuppressed`;

/** The names that a subclass inherits from those classes of Java that mods most often build on. */
export const JAVA_MEMBERS = new Map(
  Object.entries({
    'lang/Object': 'getClass hashCode equals clone toString notify notifyAll wait finalize',
    'lang/Enum': 'name ordinal compareTo getDeclaringClass describeConstable valueOf',
    'lang/Record': '',
    'lang/Cloneable': '',
    'io/Serializable': '',
    'lang/Comparable': 'compareTo',
    'lang/Runnable': 'run',
    'lang/AutoCloseable': 'close',
    'io/Closeable': 'close',
    'lang/Iterable': 'iterator forEach spliterator',
    'lang/annotation/Annotation': 'annotationType',
    'lang/Throwable': THROWABLE,
    'lang/Exception': THROWABLE,
    'lang/RuntimeException': THROWABLE,
    'util/function/Supplier': 'get',
    'util/function/Consumer': 'accept andThen',
    'util/function/BiConsumer': 'accept andThen',
    'util/function/Function': 'apply andThen compose',
    'util/function/BiFunction': 'apply andThen',
    'util/function/UnaryOperator': 'apply andThen compose',
    'util/function/Predicate': 'test and or negate',
  }).map(([name, members]) => [`java/${name}`, new Set(members.split(/\s+/))]),
);

export const classesIn = (descriptor: string): string[] =>
  descriptor.includes(';') ? Array.from(descriptor.matchAll(/L([^;]+);/g), ([, name = '']) => name) : [];
