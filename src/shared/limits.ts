const MIB = 1024 * 1024;

/** Each lies well above what real packs bring. Past one, the input is refused with its name in the message. */
export const LIMITS = {
  jarBytes: 1024 * MIB,
  jarEntries: 500_000,
  /** The table of contents of one zip. */
  jarDirectoryBytes: 64 * MIB,
  nestingDepth: 8,
  /** One entry once inflated, such as a nested jar. */
  entryBytes: 256 * MIB,
  /** Everything inflated from one top-level jar. */
  inflatedBytes: 1024 * MIB,
  /** A metadata, settings or manifest file. */
  metadataBytes: 4 * MIB,
  iconBytes: 2 * MIB,
  /** One answer of an API. */
  responseBytes: 32 * MIB,
  /** The old files that one game folder keeps for undo. Past it, the oldest go. */
  historyBytes: 1024 * MIB,
  historyEntries: 500,
} as const;
