import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { findProgram } from '../editor/host/programs';
import { morphseam } from '../support/cli';
import { ENGLISH } from '../support/corpora';
import { CLI, folderWith, read, write } from '../support/files';

describe('chains in files', () => {
  const folder = folderWith({ 'a.txt': ENGLISH, 'x.gold': 'walked\twal-ked\n' });
  const text = 'a.txt --gold x.gold --seed 7';

  it('that GNU parallel runs vote as one process would', function () {
    if (!findProgram(['parallel'])) this.skip();
    const numbers = morphseam(folder, `chain ${text} --list`);
    const command = [process.execPath, CLI, ...`chain ${text} --number {} --output {}.chain`.split(' ')];
    execFileSync('parallel', ['--quote', ...command], { cwd: folder, input: numbers.stdout });
    const files = numbers.lines.map((number) => `${number}.chain`).reverse();
    const { stdout, stderr } = morphseam(folder, `segment ${text} --vote ${files.join(' ')}`);
    assert.deepEqual([stdout, stderr], [morphseam(folder, `segment ${text}`).stdout, '']);
  });

  it('may be fewer than planned, but not damaged, repeated or from another run', () => {
    morphseam(folder, `chain ${text} --number 1 --output one`);
    write(folder, 'short', read(folder, 'one').slice(0, 200));
    const vote = (flags) => morphseam(folder, `segment ${text} --vote ${flags}`);
    assert.match(vote('one').stderr, /^warning: only 1 of \d chains vote/);
    assert.ok(vote('one').lines.includes('walked\twal ked'));
    assert.match(vote('short').stderr, /short: it is not a whole chain/);
    assert.match(vote('one one').stderr, /one: chain 1 is given twice/);
    assert.match(vote('one --sweeps 2').stderr, /one: it was run on another text/);
    assert.match(morphseam(folder, `chain ${text} --number 99 --output x`).stderr, /there is no chain 99/);
  });
});
