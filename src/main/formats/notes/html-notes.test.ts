import fc from 'fast-check';
import { expect, it } from 'vitest';
import { modrinthPack, project } from '../../testing/modrinth';
import { notesFromHtml } from './html-notes';

it.each([
  [
    '<h2>Fixes</h2>\n  <ul>\n    <li><b>Less </b>flicker &amp; smoke</li>\n    <li>Glow</li>\n  </ul>',
    '## Fixes\n\n- **Less** flicker & smoke\n- Glow',
  ],
  ['<ol><li>One<ul><li>Inner<li>Next</ul><li>Two</ol>', '1. One\n   - Inner\n   - Next\n2. Two'],
  ['<P>- a<BR />\n- b</P><p>&nbsp;</p><p>c', '- a  \n- b\n\nc'],
  [
    '# Title\n\n- one<br>\n- two\n  - nested\n\n<details><summary>More</summary>\n\n- three\n- four\n</details>',
    '# Title\n\n- one  \n- two\n  - nested\n\n**More**\n\n- three\n- four',
  ],
  [
    '<a href="https://a.example/x_(y)?a=1&amp;b=2">wiki</a> <a href="javascript:x()">this</a>',
    '[wiki](https://a.example/x_%28y%29?a=1&b=2) this',
  ],
  ['a<script>b<i>c</i></script><style>p{}</style><!-- d --><img src="https://a.example/i.png" alt="e">', 'ae'],
  ['<pre><code>if (a &lt; b)\n  go()</code></pre>', '```\nif (a < b)\n  go()\n```'],
  [
    '<table><tr><th>Mod</th><th>Now</th></tr><tbody><tr><td>a|b</td><td>2</td></tr></tbody></table>',
    '| Mod | Now |\n| --- | --- |\n| a\\|b | 2 |',
  ],
  ['<p>Use /title <title> <player> and &lt;b&gt;x&lt;/b&gt;</p>', 'Use /title <title> <player> and \\<b>x\\</b>'],
  ['<i>Added</i> `<br>` and\n```xml\n<b>x</b>\n```', '*Added* `<br>` and\n```xml\n<b>x</b>\n```'],
])('turns %j into Markdown, which a second pass leaves alone', async (html, markdown) => {
  expect(await notesFromHtml(html)).toBe(markdown);
  expect(await notesFromHtml(markdown)).toBe(markdown);
});

it.each(['Takes a List<Item>\r\n\r\n    code', 'See <https://a.example>, `</b>` and </close>'])(
  'leaves %j as it is',
  async (text) => {
    expect(await notesFromHtml(text)).toBe(text);
  },
);

it('leaves no tag and loses no word, however the tags are nested', async () => {
  const tag = fc.tuple(fc.constantFrom('<', '</'), fc.constantFrom('p', 'li', 'ul', 'b', 'a', 'td', 'tr', 'h1', 'div'));
  await fc.assert(
    fc.asyncProperty(fc.array(tag, { maxLength: 200 }), async (tags) => {
      const ends = '</p></li></ul></b></a></td></tr></h1></div>';
      const markdown = await notesFromHtml(tags.map(([start, name]) => `${start}${name}>word`).join('') + ends);
      expect([markdown.includes('<'), markdown.match(/word/g)?.length ?? 0]).toEqual([false, tags.length]);
    }),
  );
});

it("converts a source's changelogs on their way into the plan", async () => {
  const pack = await modrinthPack([
    project('lamp', { '1.0.0': {}, '1.1.0': { release: { changelog: '<b>Bright</b>' } } }),
  ]);
  expect((await pack.plan()).updates[0].notes[0].text).toBe('**Bright**');
});
