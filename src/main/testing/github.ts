// GitHub's list of releases after its documentation: pages, ETags, downloads that redirect, and the anonymous limit.
import { hashBytes } from '../system/files/hash';
import { listen } from './loopback';

const DAY = 24 * 60 * 60 * 1000;

function describeRelease({ tag, assets, digests = true, ...fields }, position, base) {
  return {
    tag_name: tag,
    name: null,
    body: `What is new in ${tag}`,
    draft: false,
    prerelease: false,
    published_at: new Date(Date.UTC(2025, 0, 1) + position * DAY).toISOString(),
    assets: Object.entries(assets).map(([name, content]) => ({
      name,
      size: content.length,
      state: 'uploaded',
      digest: digests ? `sha256:${hashBytes(content, 'sha256')}` : null,
      browser_download_url: `${base}/${position}/${encodeURIComponent(name)}`,
    })),
    ...fields,
  };
}

/**
 * Serves `{ 'owner/name': releases }` until the test ends, each release `{ tag, assets: { name: bytes }, digests }`,
 * oldest first. Gives the list of requests, each `{ url, headers }`. `intercept` may answer with `[status, body, headers]`.
 */
export async function serveGitHub(repositories, { left = 60, intercept = undefined } = {}) {
  const requests = [];
  const reset = String(Math.floor(Date.now() / 1000) + 1800);

  function answer({ pathname, searchParams: query, origin }, headers) {
    const [root, owner, name, position, file] = pathname.split('/').slice(1).map(decodeURIComponent);
    const releases = repositories[`${owner}/${name}`];
    if (root === 'download') return [302, '', { location: pathname.replace('/download', '/objects') }];
    if (root === 'objects') return [200, releases[position].assets[file]];
    const limit = {
      'x-ratelimit-limit': '60',
      'x-ratelimit-remaining': String(Math.max(--left, 0)),
      'x-ratelimit-reset': reset,
    };
    if (left < 0) return [403, '{"message":"API rate limit exceeded for 127.0.0.1."}', limit];
    if (!releases) return [404, '{"message":"Not Found"}', limit];
    const [size, page] = [Math.min(Number(query.get('per_page') ?? 30), 100), Number(query.get('page') ?? 1)];
    const described = releases.map((release, i) => describeRelease(release, i, `${origin}/download/${owner}/${name}`));
    const body = JSON.stringify(described.reverse().slice((page - 1) * size, page * size));
    const etag = `W/"${hashBytes(body, 'sha1')}"`;
    const link = page * size < releases.length && {
      link: `<${origin}${pathname}?per_page=${size}&page=${page + 1}>; rel="next"`,
    };
    return headers['if-none-match'] === etag ? [304, '', limit] : [200, body, { ...limit, ...link, etag }];
  }

  process.env.LOADSTONE_GITHUB_URL = await listen((request, response) => {
    const { url, headers } = request;
    requests.push({ url, headers });
    const [status, body, more] = intercept?.(request) ?? answer(new URL(url, `http://${headers.host}`), headers);
    response.writeHead(status, more).end(body);
  });
  return requests;
}
