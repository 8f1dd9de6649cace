// Which mods the user takes from which repositories. Like the other sources, they are kept with the app.
import { versionedFile } from '../../system/app-data/json-file';
import { fields, list, orElse, schemaOf, text } from '../../system/app-data/shape';

const links = list(fields({ mod: text, repository: text }));
const schema = schemaOf(fields({ repositories: orElse(links, (): Link[] => []) }));

export const repositoriesFile = versionedFile('github.json', 1, schema, { repositories: [] });

export interface Link {
  mod: string;
  /** `owner/name`. */
  repository: string;
}

/** `owner/name` in an address on github.com, as for a page, an issue tracker or a clone. */
export function repositoryIn(address: string): string | undefined {
  const [, owner, name = ''] =
    /^(?:(?:git\+)?(?:https?|git|ssh):\/\/)?(?:git@|www\.)?github\.com[/:]([a-z\d][a-z\d-]{0,38})\/([\w.-]{1,100})(?:[/?#]|$)/i.exec(
      address.trim(),
    ) ?? [];
  const bare = name.replace(/\.git$/i, '');
  return owner && !/^\.*$/.test(bare) && !/^(orgs|users|sponsors)$/i.test(owner) ? `${owner}/${bare}` : undefined;
}

/** Templates leave their own repository in many jars, and some authors keep one for bug reports alone. */
const NO_RELEASES =
  /issue-?tracker|[/-]issues$|example-?mod|mod-?template|template-?mod|multiloader-template|\/mdk|^minecraftforge\/minecraftforge$|^(me|you|username|your-?(user)?name)\//i;

/** The repository that a jar's metadata names. Anyone can write anything there, so it is only ever suggested. */
export function suggestedRepository(contact: Record<string, string>): string | undefined {
  const addresses = [contact.sources, contact.issues, ...Object.values(contact)];
  return addresses.map((address) => repositoryIn(address ?? '')).find((one) => one && !NO_RELEASES.test(one));
}
