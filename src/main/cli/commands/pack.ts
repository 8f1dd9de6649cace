import type { Command } from 'commander';
import type { Output } from '../output';

export const addPackCommands: (program: Command, output: Output) => void = () => undefined;
