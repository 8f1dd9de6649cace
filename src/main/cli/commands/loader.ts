import type { Command } from 'commander';
import type { Output } from '../output';

export const addLoaderCommands: (program: Command, output: Output) => void = () => undefined;
