import { FlaskConical, FolderPlus, ScrollText, ShieldCheck, Undo2 } from 'lucide-react';
import logo from '../../../assets/icon.svg';
import { Button } from '../ui/button';
import { chooseFolder, openSample } from './commands';
import './welcome.css';

const PROMISES = [
  [ScrollText, 'See what changes', 'Every changelog between your version and the new one.'],
  [ShieldCheck, 'Know it will start', 'Updates are checked against your other mods first.'],
  [Undo2, 'Always go back', 'Undo restores the very same files, even offline.'],
] as const;

export function Welcome() {
  return (
    <div className="welcome">
      <img src={logo} alt="" />
      <h1>Update your mods without the guesswork</h1>
      <p className="muted">
        Loadstone found no Minecraft launcher on this computer. Choose the folder that holds your “mods”, or drop it
        here.
      </p>
      <div className="row">
        <Button variant="primary" size="large" icon={FolderPlus} onClick={() => void chooseFolder()}>
          Choose a game folder…
        </Button>
        <Button size="large" icon={FlaskConical} onClick={() => void openSample()}>
          Try a sample pack
        </Button>
      </div>
      <ul className="promises">
        {PROMISES.map(([Icon, title, text]) => (
          <li key={title} className="card">
            <Icon aria-hidden />
            <h2>{title}</h2>
            <p className="muted small">{text}</p>
          </li>
        ))}
      </ul>
    </div>
  );
}
