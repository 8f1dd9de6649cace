import { Fragment } from 'react';
import { byHelp, uncheckedTitle } from '../../shared/coverage';
import type { UncheckedMod } from '../../shared/updates';
import { HelpButton } from '../sources/help-button';
import { WebLink, isWebAddress } from '../ui/web-link';
import './updates.css';

/** `open`: nothing else is on the screen, so that "no updates" is read together with what it leaves out. */
export function UncheckedMods({ mods, open }: { mods: UncheckedMod[]; open: boolean }) {
  if (mods.length === 0) return null;
  return (
    <details className="unchecked-mods small" open={open}>
      <summary className="muted">{uncheckedTitle(mods)}</summary>
      <ul className="unchecked-groups">
        {byHelp(mods).map(([help, group]) => (
          <li key={help} className="row">
            <div className="grow">
              <p>
                {group.map(({ key, name, url }, i) => (
                  <Fragment key={key}>
                    {i > 0 && ', '}
                    {isWebAddress(url) ? <WebLink href={url}>{name}</WebLink> : name}
                  </Fragment>
                ))}
              </p>
              <p className="muted">{help}</p>
            </div>
            <HelpButton action={group[0]?.action} />
          </li>
        ))}
      </ul>
    </details>
  );
}
