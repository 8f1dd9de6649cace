import { useState, type ComponentProps } from 'react';
import type { GameInfo, ModRow } from '../../shared/folder';
import { askName } from '../shell/questions';
import { Select } from '../ui/fields';
import { changeSetting } from './mod-actions';
import { MODE_OPTIONS, branchName, branchesFor } from './setting-words';

type SettingProps = { game: GameInfo; mod: ModRow } & Omit<
  ComponentProps<typeof Select>,
  'value' | 'options' | 'onChange'
>;

/** Shows a choice while it is being saved, and afterwards whatever the folder says. */
function useChoice<Value>(save: (value: Value) => Promise<void>): [Value | undefined, (value: Value) => void] {
  const [saving, setSaving] = useState<Value>();
  const choose = (value: Value) => {
    setSaving(value);
    void save(value).finally(() => setSaving((latest) => (latest === value ? undefined : latest)));
  };
  return [saving, choose];
}

export function ModeSelect({ game, mod, ...rest }: SettingProps) {
  const [saving, choose] = useChoice((mode: (typeof MODE_OPTIONS)[number][0]) => changeSetting(game, mod, { mode }));
  if (!mod.settings) return null;
  return <Select {...rest} value={saving ?? mod.settings.mode.value} options={MODE_OPTIONS} onChange={choose} />;
}

/** No branch has this name, as names are trimmed. */
export const OTHER_BRANCH = ' other';

export function BranchSelect({ game, mod, ...rest }: SettingProps) {
  const [saving, choose] = useChoice((branch: string) => changeSetting(game, mod, { branch }));
  if (!mod.settings) return null;
  const value = saving ?? mod.settings.branch.value;
  const options = [...new Set([...branchesFor([mod]), value])].map((branch) => [branch, branchName(branch)] as const);
  if (mod.component) options.push([OTHER_BRANCH, 'Other…']);

  async function chooseOther(): Promise<void> {
    const description = 'Any name that its author has given you.';
    const branch = await askName({
      title: `Branch of ${mod.name}`,
      description,
      label: 'Branch name',
      verb: 'Follow it',
    });
    if (branch) choose(branch);
  }

  const onChange = (branch: string) => (branch === OTHER_BRANCH ? void chooseOther() : choose(branch));
  return <Select {...rest} value={value} options={options} onChange={onChange} />;
}
