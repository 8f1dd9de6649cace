/** The one question about contacting other people's servers, the same in the window, the prompt and the terminal. */
export const CONSENT = {
  title: 'Look for updates on Modrinth?',
  text:
    'To recognise your mods, Loadstone sends Modrinth a fingerprint (a hash) of each mod file, with your Minecraft ' +
    'version and mod loader, and CurseForge too if it has a key for that. For other Forge mods it opens the update pages that they name, on ' +
    'their authors’ servers. Nothing has been sent yet. You can change your mind under Update sources.',
  yes: 'Use Modrinth',
  no: 'Don’t use it',
} as const;
