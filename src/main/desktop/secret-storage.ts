// Electron 46 drops these calls for asynchronous ones, which read the same data. Electron 25 has only these.
import { safeStorage } from 'electron';

/** On Linux without a keyring, Chromium encrypts with a password that everyone knows. */
function isReal(): boolean {
  if (!safeStorage.isEncryptionAvailable()) return false;
  return process.platform !== 'linux' || safeStorage.getSelectedStorageBackend?.() !== 'basic_text';
}

/** What the engine asks of the system's secret storage. Gives nothing where that is missing, locked or another user's. */
export function answerSecret(action: 'seal' | 'unseal', text: string): string | undefined {
  try {
    if (!isReal()) return undefined;
    if (action === 'seal') return safeStorage.encryptString(text).toString('base64');
    return safeStorage.decryptString(Buffer.from(text, 'base64'));
  } catch {
    return undefined;
  }
}
