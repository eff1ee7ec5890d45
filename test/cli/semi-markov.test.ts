import assert from 'node:assert/strict';
import { morphseam } from '../support/cli';
import { ENGLISH } from '../support/corpora';
import { folderWith } from '../support/files';

describe('morphseam segment --model semi-markov', () => {
  const files = { 'a.txt': `${ENGLISH} garden gardens window windows gardenwindow` };
  const segment = (flags, more = {}) =>
    morphseam(folderWith({ ...files, ...more }), `segment a.txt --model semi-markov ${flags}`.trim());

  it('splits endings and compounds', () => {
    const { lines } = segment('');
    assert.ok(lines.includes('walking\twalk ing') && lines.includes('gardenwindow\tgarden window'));
  });

  it('allows one stem with affix lists, from a flag or a setting', () => {
    const { lines } = segment('--variant hmmp --affix-lists');
    assert.ok(lines.includes('walking\twalk ing') && !lines.includes('gardenwindow\tgarden window'));
    assert.deepEqual(
      segment('', { 'morphseam.json': '{"variant": "hmmp", "affixLists": true}' }).lines,
      lines,
    );
  });

  it('names the variants when given another', () => {
    const { status, stderr } = segment('--variant best');
    assert.notEqual(status, 0);
    assert.match(stderr, /up, hmmp-basic, hmmp, full/);
  });
});
