// The index of a jar's code is a few tables of integers and one block of text, so that it is used just as it was stored.

/** The columns of each table. Classes and members end with a spare row, which says where the last real row's lists end. */
export const [NAME_END, NAME_HASH, NAME_ROW] = [0, 1, 2];
export const [CLASS_NAME, CLASS_FLAGS, CLASS_SUPER, CLASS_INTERFACES, CLASS_MEMBERS, CLASS_VERSION, CLASS_CRC, CLASS_ROW] = [0, 1, 2, 3, 4, 5, 6, 7]; // prettier-ignore
export const [MEMBER_NAME, MEMBER_TYPE, MEMBER_FLAGS, MEMBER_USES, MEMBER_ROW] = [0, 1, 2, 3, 4];
export const [LINK_OWNER, LINK_NAME, LINK_TYPE, LINK_KIND, LINK_ROW] = [0, 1, 2, 3, 4];

export const TABLES = ['names', 'classes', 'interfaces', 'members', 'links', 'outward', 'uses', 'guards'] as const;

/**
 * `outward` lists the links that may lead to another mod.
 * `uses` lists, method by method, the links that code follows: `link << USE_BITS | flags`.
 * `guards` holds pairs of a use and what must be there for it to run: a mod's id, or `CLIENT`.
 */
export type Tables = Record<(typeof TABLES)[number], Int32Array>;

/** The JVM's access flags. */
export const PUBLIC = 0x1;
export const PRIVATE = 0x2;
export const PROTECTED = 0x4;
export const STATIC = 0x8;
export const FINAL = 0x10;
export const INTERFACE = 0x200;
export const ABSTRACT = 0x400;
export const SYNTHETIC = 0x1000;

/** Our own flags, above those. */
export const FIELD = 1 << 16;
export const CLIENT_ONLY = 1 << 17;
export const SERVER_ONLY = 1 << 18;
/** The loader may take interfaces off this class, or this method out of its class. */
export const STRIPPED = 1 << 19;
export const SEALED = 1 << 20;
/** The class is there, but its file could not be read. */
export const UNREAD = 1 << 21;
export const MIXIN = 1 << 22;
/** A mixin's stand-in for a member of its target. */
export const SHADOW = 1 << 23;
/** A class that inherits, directly or not, from another mod's. */
export const HEIR = 1 << 24;

/** Kinds of link. From GET_FIELD to CALL_INTERFACE they are numbered like the JVM's method handles. */
export const [GET_FIELD, GET_STATIC, PUT_FIELD, PUT_STATIC] = [1, 2, 3, 4];
export const [CALL_VIRTUAL, CALL_STATIC, CALL_SPECIAL, CONSTRUCT, CALL_INTERFACE] = [5, 6, 7, 8, 9];
/** A lambda that implements the named method of an interface. */
export const LAMBDA = 10;
/** These name only a class. */
export const [TYPE, NEW, LITERAL] = [11, 12, 13];
export const KIND_MASK = 15;
/** Added to a kind where the code expects the owner to be an interface. */
export const ON_INTERFACE = 16;

/** A branch or an earlier return can skip the use. */
export const CONDITIONAL = 1;
/** It stands in a `try` that would catch a LinkageError. */
export const CAUGHT = 2;
/** A method handle: resolved here, and called at some other time or never. */
export const HANDLE = 4;
export const USE_BITS = 3;

/** A class file's version is its Java's number plus this. */
export const JAVA_TO_VERSION = 44;
/** Files for a later Java may mean things that this reader does not know. */
export const NEWEST_JAVA = 29;
