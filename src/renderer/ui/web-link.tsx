import type { ReactNode } from 'react';

export const isWebAddress = (url: string | undefined): url is string => /^https?:\/\/[^\s/]/i.test(url ?? '');

/** A link that the window hands to the browser. Anything but a web address stays plain text. */
export function WebLink({ href, children }: { href: string | undefined; children: ReactNode }) {
  if (!isWebAddress(href)) return <span>{children}</span>;
  return (
    <a href={href} title={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}
