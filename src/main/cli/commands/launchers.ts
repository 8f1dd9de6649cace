import type { Command } from 'commander';
import type { Output } from '../output';

export const addLauncherCommands: (program: Command, output: Output) => void = () => undefined;
