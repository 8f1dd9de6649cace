import type { Command } from 'commander';
import type { Output } from '../output';

export const addUpdateCommands: (program: Command, output: Output) => void = () => undefined;
