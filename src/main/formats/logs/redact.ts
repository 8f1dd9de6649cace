// What in a game's log tells who plays, or lets somebody else play as them.
import { literally } from './crash-markers';

const PLAYER = String.raw`(\w{3,16})`;
const NAMING = [
  `Setting user: ${PLAYER}`,
  `--username,? ${PLAYER}`,
  String.raw`\['${PLAYER}'/\d`,
  String.raw`${PLAYER}(?:\[\S{1,60}\] logged in| (?:joined|left) the game| lost connection)`,
  `UUID of player ${PLAYER}`,
  String.raw`\[id=[^,]{0,40},\s?name=${PLAYER}`,
  String.raw`(?:\]:|\[CHAT\]|\[Not Secure\]) <${PLAYER}>`,
].map((source) => new RegExp(source, 'g'));
/** The account on the computer that wrote the log, which may not be this one. */
const ACCOUNT = /(?:[\\/](?:home|Users)[\\/]{1,2}|^USER(?:NAME)?=|user\.name=)([^\\/\n,]{2,40})/gim;

const SECRETS: [RegExp, string][] = [
  [/(--(?:accessToken|session|uuid|xuid|clientId|userProperties),? )[^\s,\]]+/gi, '$1<hidden>'],
  [/(Session ID is )[^\s)]+/g, '$1<hidden>'],
  [/\beyJ[\w-]{8,}\.[\w.-]*/g, '<hidden>'],
  [/((?:token|password|secret|api[_-]?key)"? ?[=:] ?"?|Bearer )[^\s,"\]]+/gi, '$1<hidden>'],
  [/\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi, '<uuid>'],
  // Four numbers alone may be a version.
  [/(?<![\w.-])\d{1,3}(?:\.\d{1,3}){3}:\d{2,5}\b|\[[\da-f]{0,4}:[\da-f:%]{2,45}\]:\d{2,5}/gi, '<address>'],
  [/(Connecting to )[\w.-]+(?=, \d)/g, '$1<address>'],
  [/\b[\w.+-]{1,64}@[a-z][a-z\d-]{0,63}\.[a-z]{2,6}\b/g, '<e-mail>'],
  [/^((?:PATH|CLASSPATH|JAVA_HOME|USER|USERNAME|HOSTNAME|TMP|TEMP)=).*/gm, '$1<hidden>'],
];

/** Takes players, accounts, addresses and tokens out of `text`. Names are learned from all of `log`. */
export function redact(text: string, log: string): string {
  const names = new Set(
    [...NAMING, ACCOUNT].flatMap((pattern) => [...log.matchAll(pattern)].map(([, name]) => name ?? '')),
  );
  const hidden = SECRETS.reduce((result, [pattern, by]) => result.replace(pattern, by), text);
  if (names.size === 0) return hidden;
  const anyName = [...names]
    .sort((a, b) => b.length - a.length)
    .map(literally)
    .join('|');
  return hidden.replace(new RegExp(`(?<![\\p{L}\\p{N}])(?:${anyName})(?![\\p{L}\\p{N}])`, 'gu'), '<name>');
}
