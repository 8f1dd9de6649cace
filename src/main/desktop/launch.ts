import type { WindowOptions } from '../system/runtime/open-window';

export type Launch =
  | { kind: 'app'; options: WindowOptions }
  /** The forked prompt. The folder holds its request and takes its answers. */
  | { kind: 'prompt'; dir: string }
  | { kind: 'command'; args: string[] };

const VALUE_FLAGS = ['--game-dir', '--platform', '--prompt-dir'];
const COMMAND_FLAGS = ['--help', '-h', '--version', '-V'];

/**
 * What Electron was started for. Chromium's switches are mixed in with ours, so an unknown one is no error.
 * `defaultApp` is Electron's word for "not packaged": the first plain argument is then the app's folder.
 */
export function parseLaunch(argv: string[], defaultApp = process.defaultApp === true): Launch {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const args = argv.filter((arg, i) => i > 0 && (i > end || arg !== '--no-sandbox'));
  const folder = defaultApp ? args.findIndex((arg) => !arg.startsWith('-')) : -1;
  if (folder >= 0) args.splice(folder, 1);

  const values = new Map<string, string | undefined>();
  for (let i = 0; i < args.length; i++) {
    const arg = args[i] ?? '';
    // On Windows, Electron exits at once if anything follows a word like `publisher:mod`, unless this comes before it.
    if (arg === '--' && i + 1 < args.length) return { kind: 'command', args: args.filter((_, at) => at !== i) };
    if (!arg.startsWith('-') || COMMAND_FLAGS.includes(arg)) return { kind: 'command', args };
    const [flag = '', ...value] = arg.split('=');
    if (VALUE_FLAGS.includes(flag)) values.set(flag, value.length > 0 ? value.join('=') : args[++i]);
  }

  const dir = values.get('--prompt-dir');
  if (dir) return { kind: 'prompt', dir };
  const options = { gameDir: values.get('--game-dir'), platform: values.get('--platform') };
  return { kind: 'app', options: { ...options, sample: args.includes('--sample') } };
}
