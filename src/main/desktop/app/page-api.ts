// The types of all that the page can call, derived from the declarations. It is the page's only import from src/main.
import type * as declared from '../../operations/declare';
import type { desktopOperations } from './desktop-operations';
import type { EngineOperations } from './engine/engine-operations';

type PageOperations = EngineOperations & ReturnType<typeof desktopOperations>;

export type Operation = keyof PageOperations;
export type ArgumentsOf<Name extends Operation> = declared.ArgumentsOf<PageOperations[Name]>;
export type ResultOf<Name extends Operation> = declared.ResultOf<PageOperations[Name]>;
