import assert from 'node:assert/strict';
import { readdirSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { morphseam } from '../support/cli';
import { ENGLISH } from '../support/corpora';
import { folderWith, read } from '../support/files';
import { Session, startOn, stopSessions } from '../support/session';

const onUnix = process.platform === 'win32' ? it.skip : it;

describe('a folder from a stranger', () => {
  afterEach(stopSessions);

  it('cannot name files outside itself', async () => {
    const outside = folderWith({ 'secret.txt': 'secret' });
    const include = ['*.txt', `../${basename(outside)}/*.txt`, `${outside}/secret.txt`, '../**'];
    const session = await startOn(
      { 'morphseam.json': JSON.stringify({ include }), 'a.txt': 'dog' },
      { open: ['a.txt'], annotator: '../x' },
    );
    assert.deepEqual([session.status.files, session.status.words], [1, 1]);
    assert.deepEqual(morphseam(session.root, 'segment .').lines, ['dog\tdog']);
    await session.decide('a.txt', 'dog', 'dog');
    assert.ok(!readdirSync(dirname(session.root)).some((name) => name.endsWith('.gold')));
  });

  onUnix('cannot make us read or write through a link', async () => {
    const outside = folderWith({ 'notes.txt': 'secret', 'settings.json': '{ "secret": 1 }' });
    const root = folderWith({ 'morphseam.json': '{}', 'a.txt': ENGLISH });
    const link = (target, name) => symlinkSync(join(outside, target), join(root, name));
    link('notes.txt', 'segmentations.gold');
    link('notes.txt', 'b.txt');
    link('', 'folder');
    const session = await Session.start(root);
    await session.trained();
    session.changedOnDisk('folder/notes.txt');
    session.open('a.txt');
    assert.match((await session.decide('a.txt', 'walked', 'walk-ed')).message, /not saved.*it is a link/);
    assert.equal(session.status.files, 1);

    rmSync(join(root, 'morphseam.json'));
    link('settings.json', 'morphseam.json');
    assert.match((await session.command('nameClass', { index: 0, name: 'x' })).message, /it is a link/);
    assert.match(morphseam(root, 'segment .').stderr, /morphseam\.json: .*link to a file outside the folder/);
    assert.deepEqual(
      [read(outside, 'notes.txt'), read(outside, 'settings.json')],
      ['secret', '{ "secret": 1 }'],
    );
  });

  const slow = `${'*a'.repeat(30)}b`;
  for (const settings of [{ exclude: [slow] }, { files: { [`${'{a,a}'.repeat(38)}b*`]: { skip: true } } }]) {
    it(`cannot hang us on a pattern in ${Object.keys(settings)}`, async () => {
      const session = await startOn({
        'morphseam.json': JSON.stringify(settings),
        [`${'a'.repeat(100)}.txt`]: 'dog',
      });
      assert.match(
        (await session.diagnosed('morphseam.json'))[0].message,
        /is ignored, because matching .* takes too long/,
      );
      assert.equal(session.status.words, 1);
    });
  }

  it('keeps its words, glosses, tags and names as text in every hover', async () => {
    const nasty = '![x](command:evil)<img/src=x>$(zap)**|www.evil.example';
    const escaped = nasty.replace(/[^\w.]/g, '\\$&');
    const row = (i, form) => `${i}\t${form}\t_\t${nasty}\t_\t_\t_\t_\t_\t_`;
    const files = {
      'morphseam.json': JSON.stringify({ tokenized: true, classNames: { [`${nasty}1`]: ['walked'] } }),
      'a.txt': `${ENGLISH}\n${nasty} ${nasty}s ${nasty}ed`,
      'b.conllu': [row(1, 'walks'), row(2, `${nasty}ing`)].join('\n'),
      '[x](command:evil).gold': `${nasty}s\t${escaped}-s\tglosses=${escaped}-PL\tclass=${nasty}2\n`,
    };
    const session = await startOn(files, { open: ['a.txt'] });
    for (const word of [nasty, `${nasty}s`, `${nasty}ed`, 'walked', 'walks']) {
      const hover = await session.hover('a.txt', word);
      assert.match(hover, /evil/);
      const live = hover.replace(/\\./g, '').replace(/\]\(command:morphseam\.[\w.]+\?[^\s()]* ""\)/g, '');
      assert.doesNotMatch(live, /\]\(|<[a-z]|\$\(|www\./);
    }
  });
});
