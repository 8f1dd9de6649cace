// The packages that come with Java, Minecraft and the loaders. Loadstone does not read their classes.

/** Quilt counts as Fabric here, and NeoForge as Forge. A jar for several loaders has code for each. */
export type Family = 'fabric' | 'forge';

const EVERYWHERE = `java javax jdk sun com/sun org/w3c org/xml org/ietf netscape net/minecraft com/mojang
  com/google/common com/google/gson com/google/thirdparty com/ibm/icu com/microsoft com/jcraft com/github/oshi oshi
  org/apache/commons org/apache/logging org/apache/http org/slf4j org/lwjgl org/joml org/jspecify io/netty it/unimi
  joptsimple gnu/trove paulscode tv/twitch net/java/games ca/weblite org/objectweb/asm org/spongepowered/asm
  org/spongepowered/include com/llamalad7/mixinextras`;
const FABRIC = `net/fabricmc/loader net/fabricmc/api net/fabricmc/tinyremapper org/quiltmc/loader org/quiltmc/config
  org/quiltmc/json5`;
const FORGE = 'net/minecraftforge net/neoforged cpw/mods';
/** On Fabric, mods bring these themselves. */
const FORGE_LIBRARIES = `com/electronwill/nightconfig org/apache/maven org/codehaus/plexus org/jline jline org/antlr
  org/openjdk net/jodah net/minecrell scala akka com/typesafe LZMA ibxm`;

/** A few small letters with no package are taken for an obfuscated name of Minecraft's. */
function testFor(...lists: string[]): (className: string) => boolean {
  const pattern = new RegExp(`^(?:(?:${lists.join(' ').split(/\s+/).join('|')})/|[a-z]{0,4}(?:\\$[^/]*)?$)`);
  return (className) => pattern.test(className);
}

export const isInEveryGame = testFor(EVERYWHERE);

/** No link to such a class is ever checked. */
export const isOfGameOrLoader = testFor(EVERYWHERE, FABRIC, FORGE);

export const IS_IN_GAME: Record<Family, (className: string) => boolean> = {
  fabric: testFor(EVERYWHERE, FABRIC),
  forge: testFor(EVERYWHERE, FORGE, FORGE_LIBRARIES),
};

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
export const isClientClass = (className: string): boolean => CLIENT_CLASS.test(className);
