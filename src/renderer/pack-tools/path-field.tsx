import { X } from 'lucide-react';
import { call, type ArgumentsOf } from '../state/bridge';
import { Button, IconButton } from '../ui/button';
import { Field, TextInput } from '../ui/fields';

interface PathFieldProps extends Omit<ArgumentsOf<'choosePaths'>, 'title'> {
  label: string;
  hint?: string;
  /** A web address can be typed. A path never can: it is taken only from the system's dialog. */
  allowUrl?: boolean;
  value: string;
  onChange: (path: string) => void;
}

export async function choosePath(request: ArgumentsOf<'choosePaths'>): Promise<string | undefined> {
  return (await call('choosePaths', request))[0];
}

export function PathField({ label, hint, allowUrl, value, onChange, ...request }: PathFieldProps) {
  const choose = () => void choosePath({ title: label, ...request }).then((path) => path && onChange(path));
  return (
    <Field label={label} hint={hint}>
      {(attributes) => (
        <div className="row path-field">
          <TextInput
            {...attributes}
            readOnly={!allowUrl}
            tabIndex={allowUrl ? 0 : -1}
            placeholder={allowUrl ? 'https://…' : 'None chosen'}
            title={value}
            value={allowUrl ? value : (value.split(/[\\/]/).filter(Boolean).at(-1) ?? value)}
            onChange={onChange}
            onClick={allowUrl ? undefined : choose}
          />
          {value && !allowUrl && <IconButton icon={X} label={`Clear: ${label}`} onClick={() => onChange('')} />}
          <Button aria-label={`Choose: ${label}`} onClick={choose}>
            Choose…
          </Button>
        </div>
      )}
    </Field>
  );
}

export function ShowButton({ path }: { path: string }) {
  return (
    <Button size="small" onClick={() => void call('showInFolder', { path })}>
      Show in folder
    </Button>
  );
}
