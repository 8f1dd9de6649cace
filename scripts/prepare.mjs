// npm runs this before it packs Loadstone or installs it from git.
import { installAndBuild } from './setup/packages.mjs';

installAndBuild();
