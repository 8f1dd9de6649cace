import type { Command } from 'commander';
import type { Output } from '../output';

export const addModCommands: (program: Command, output: Output) => void = () => undefined;
