import { rootCertificates } from 'node:tls';
import { readIfThere } from '../files/read';

/** Node reads NODE_EXTRA_CA_CERTS by itself, but the packaged app's fuses stop Electron from doing so. */
export function trustedCertificates(): string[] | undefined {
  const path = process.versions.electron && process.env.NODE_EXTRA_CA_CERTS;
  const extra = path ? readIfThere(path) : undefined;
  return extra && [...rootCertificates, extra.toString()];
}
