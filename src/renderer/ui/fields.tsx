import { ChevronDown } from 'lucide-react';
import { useId, type ComponentProps, type ReactNode } from 'react';
import './fields.css';

interface SelectProps<Value extends string> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: Value;
  options: readonly (readonly [value: Value, label: string])[];
  onChange: (value: Value) => void;
  /** Without a border until it is pointed at, for use in every row of a list. */
  quiet?: boolean;
}

export function Select<Value extends string>({ options, onChange, quiet, ...rest }: SelectProps<Value>) {
  return (
    <span className={quiet ? 'select quiet' : 'select'}>
      <select {...rest} onChange={(event) => onChange(event.target.value as Value)}>
        {options.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden />
    </span>
  );
}

interface TextInputProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  onChange: (value: string) => void;
}

export function TextInput({ onChange, ...rest }: TextInputProps) {
  return <input className="input" spellCheck={false} {...rest} onChange={(event) => onChange(event.target.value)} />;
}

interface ToggleProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ onChange, ...rest }: ToggleProps) {
  return <input type="checkbox" className="checkbox" {...rest} onChange={(event) => onChange(event.target.checked)} />;
}

export function Switch(props: ToggleProps) {
  return <Checkbox role="switch" className="switch" {...props} />;
}

interface FieldProps {
  label: string;
  hint?: ReactNode;
  /** Draws the control, given the attributes that tie it to the label and the hint. */
  children: (attributes: { id: string; 'aria-describedby'?: string }) => ReactNode;
}

export function Field({ label, hint, children }: FieldProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && (
        <p id={`${id}-hint`} className="muted small">
          {hint}
        </p>
      )}
    </div>
  );
}

export function TextField({ label, hint, ...rest }: Omit<FieldProps, 'children'> & TextInputProps) {
  return (
    <Field label={label} hint={hint}>
      {(attributes) => <TextInput {...attributes} {...rest} />}
    </Field>
  );
}

export function SelectField<Value extends string>(props: Omit<FieldProps, 'children'> & SelectProps<Value>) {
  const { label, hint, ...rest } = props;
  return (
    <Field label={label} hint={hint}>
      {(attributes) => <Select {...attributes} {...rest} />}
    </Field>
  );
}

export function CheckField({ label, ...rest }: ToggleProps & { label: string }) {
  return (
    <label className="check-field">
      <Checkbox {...rest} />
      {label}
    </label>
  );
}
