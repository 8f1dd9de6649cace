import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explain } from '../../../shared/errors';
import { removeFile, rename } from '../files/atomic';
import { loadstoneHome } from './home';
import { readVersioned } from './json-file';
import { fields, orElse, schemaOf, text } from './shape';

/** The system's secret storage. Each gives nothing where it is missing or locked. */
export interface SecretStorage {
  seal(text: string): Promise<string | undefined>;
  unseal(sealed: string): Promise<string | undefined>;
}

let storage: SecretStorage | undefined;

/** Only Electron reaches the storage, so only the window calls this. */
export const useSecretStorage = (given: SecretStorage | undefined): void => void (storage = given);

export const hasSecretStorage = (): boolean => storage !== undefined;

const optional = orElse(text, () => undefined);
const schema = schemaOf<{ sealed?: string; plain?: string }>(fields({ sealed: optional, plain: optional }));

/** One secret, in a file of Loadstone's own folder that only its user can read. */
export function secretFile(name: string) {
  const path = () => join(loadstoneHome(), name);
  const stored = () => readVersioned(path(), 1, schema, 'Enter the key again.') ?? {};
  let opened: { sealed: string; text: string } | undefined;

  return {
    path,
    place(): 'sealed' | 'file' | undefined {
      const { sealed, plain } = stored();
      return plain ? 'file' : sealed ? 'sealed' : undefined;
    },
    async read(): Promise<string | undefined> {
      const { sealed, plain } = stored();
      if (plain || !sealed || !storage) return plain;
      // Some systems ask the user each time.
      const text = opened?.sealed === sealed ? opened.text : await storage.unseal(sealed);
      if (text !== undefined) opened = { sealed, text };
      return text;
    },
    async write(text: string, { seal }: { seal: boolean }): Promise<void> {
      const sealed = seal ? await storage?.seal(text) : undefined;
      const staged = `${path()}.new`;
      try {
        await fs.mkdir(dirname(staged), { recursive: true });
        await removeFile(staged);
        // Created with its mode, so that there is no moment at which others can read it.
        const content = JSON.stringify({ version: 1, ...(sealed ? { sealed } : { plain: text }) });
        await fs.writeFile(staged, `${content}\n`, { mode: 0o600, flag: 'wx' });
        await rename(staged, path());
      } catch (error) {
        await removeFile(staged).catch(() => undefined);
        throw explain(error, path());
      }
    },
    forget: () => removeFile(path()),
  };
}
