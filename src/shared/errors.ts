/** An error as plain data, fit for JSON output and for crossing between processes. */
export interface Failure {
  code: string;
  /** What went wrong, as a full sentence. */
  message: string;
  /** What the user can do about it, as a full sentence. */
  remedy?: string;
}

/** A failure that we foresaw and can explain. The code `usage` makes the command line exit with 2. */
export class LoadstoneError extends Error {
  override readonly name = 'LoadstoneError';
  readonly remedy: string | undefined;

  constructor(
    readonly code: string,
    message: string,
    options: { remedy?: string; cause?: unknown } = {},
  ) {
    super(message, { cause: options.cause });
    this.remedy = options.remedy;
  }
}

/** For a file in one of our own formats, of a version that this Loadstone does not know. */
export function newerFormat(path: string): LoadstoneError {
  return new LoadstoneError('newer-format', `${path} was written by a newer Loadstone.`, {
    remedy: 'Update Loadstone. The file was left as it is.',
  });
}

/** The `code` of one of our errors or of a system error. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

const NO_ACCESS = {
  code: 'no-access',
  says: 'Loadstone is not allowed to use',
  remedy: 'Check that it is not read-only and that it belongs to you.',
};
const DISK_FULL = {
  code: 'disk-full',
  says: 'There is no room left to write',
  remedy: 'Free some space and try again.',
};
const WRONG_KIND = {
  code: 'not-a-file',
  says: 'A file and a folder are mixed up at',
  remedy: 'Check the path, or move aside what is in the way.',
};
const SYSTEM_ERRORS: Record<string, { code: string; says: string; remedy: string }> = {
  EACCES: NO_ACCESS,
  EROFS: NO_ACCESS,
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EEXIST: WRONG_KIND,
  EISDIR: WRONG_KIND,
  ENOTDIR: WRONG_KIND,
  ENOENT: { code: 'not-found', says: 'There is nothing at', remedy: 'Check the path.' },
  EIO: { code: 'disk-error', says: 'The drive reported an error at', remedy: 'Check the drive and try again.' },
  EBUSY: { code: 'file-locked', says: 'Another program is using', remedy: 'Close Minecraft and try again.' },
  // Windows answers EPERM both for a file in use and for a read-only one.
  EPERM: {
    code: 'file-locked',
    says: 'Loadstone cannot change',
    remedy: 'Close Minecraft, check that the file is not read-only, and try again.',
  },
};

/** Words any error for the user. `path` names the file in place of the one that a system error carries. */
export function explain(error: unknown, path?: string): LoadstoneError {
  if (error instanceof LoadstoneError) return error;
  const known = SYSTEM_ERRORS[codeOf(error) ?? ''];
  if (known) {
    const where = path ?? (error as { path?: string }).path ?? 'a file';
    return new LoadstoneError(known.code, `${known.says} ${where}.`, { remedy: known.remedy, cause: error });
  }
  if (error instanceof Error && error.name === 'AbortError') {
    return new LoadstoneError('cancelled', 'Cancelled. Nothing was changed.', { cause: error });
  }
  const detail = error instanceof Error ? error.message : String(error);
  return new LoadstoneError('unexpected', `Something unexpected went wrong: ${detail}`, {
    remedy: 'Try again. If it keeps happening, report it with Help > Copy diagnostics.',
    cause: error,
  });
}

export function toFailure(error: unknown): Failure {
  const { code, message, remedy } = explain(error);
  return { code, message, remedy };
}

export function failureText({ message, remedy }: Failure): string {
  return remedy ? `${message} ${remedy}` : message;
}
