const MIB = 1024 * 1024;

/** Each lies well above what real packs bring. Past one, the input is refused with its name in the message. */
export const LIMITS = {
  jarBytes: 1024 * MIB,
  jarEntries: 500_000,
  /** The table of contents of one zip. */
  jarDirectoryBytes: 64 * MIB,
  nestingDepth: 8,
  /** Inside one top-level jar. Fabric API, the largest in common use, has about 60. */
  nestedJars: 2000,
  /** What is kept in memory about those jars, as JSON. Fabric API takes under 100 KB. */
  nestedMetadataBytes: 16 * MIB,
  /** One entry once inflated, such as a nested jar. */
  entryBytes: 256 * MIB,
  /** Everything inflated from one top-level jar. */
  inflatedBytes: 1024 * MIB,
  /** A metadata, settings or manifest file. */
  metadataBytes: 4 * MIB,
  /** One class file. A larger one is passed over with a note, as is the code of a jar past the next two. */
  classBytes: 8 * MIB,
  jarClasses: 200_000,
  jarLinks: 20_000_000,
  iconBytes: 2 * MIB,
  /** One answer of an API. */
  responseBytes: 32 * MIB,
  /** The old files that one game folder keeps for undo. Past it, the oldest go. */
  historyBytes: 1024 * MIB,
  historyEntries: 500,
} as const;
