import assert from 'node:assert/strict';
import { bitextOf, linesOf, madeUpPairs, PLACE_DECISIONS } from '../support/bitext';
import { morphseam } from '../support/cli';
import { folderWith } from '../support/files';

const pairs = madeUpPairs();
const run = (command, files) => morphseam(folderWith(files), command);
/** Without the link of "in", which is only possible. */
const sure = (line) => line.replace(/ 3[-?]3/, '');
const EXPECTED = pairs.map(({ links }) => sure(links));

describe('morphseam align', () => {
  it('links words across a change of order, in a file as Windows saves it', () => {
    const { lines, stderr } = run('align b.txt', {
      'b.txt': `\uFEFF${bitextOf(pairs).replaceAll('\n', '\r\n')}`,
    });
    assert.equal(stderr, '');
    assert.deepEqual(lines.map(sure), EXPECTED);
  });

  it('tells repeated words apart by their order, which Model 1 cannot', () => {
    const files = { 'b.txt': `${bitextOf(pairs)}dog sees dog ||| varuk varuk kolu\n` };
    assert.equal(run('align b.txt', files).lines.at(-1), '0-0 1-2 2-1');
    const links = run('align b.txt --model model1', files).lines.at(-1).split(' ');
    assert.ok(links.includes('1-2'));
    assert.equal(links.includes('0-0'), links.includes('0-1'));
  });

  it('keeps decided morphs, and links them to those of a CoNLL-U translation', () => {
    const rows = ({ source }) =>
      linesOf([...source.split(' ').entries()], ([i, form]) => {
        const misc = /^(see|hear|follow|feed)s$/.test(form) ? `MSeg=${form.slice(0, -1)}-s` : '_';
        return [i + 1, form, '_', i === 1 ? 'VERB' : 'X', '_', '_', i === 1 ? 0 : 2, 'dep', '_', misc].join(
          '\t',
        );
      });
    const all = [...pairs, { source: 'dog sees fox in river', target: 'varuk muldo kolu hebrinssa' }];
    const { lines } = run('align en.conllu text.txt --morphs --gold d.gold', {
      'en.conllu': linesOf(all, rows),
      'text.txt': linesOf(all, ({ target }) => target),
      'd.gold': `${PLACE_DECISIONS}varuk\tvaruk\nmuldo\tmuldo\nkolu\tkolu\n`,
    });
    assert.equal(
      lines.at(-1),
      'dog see @@s fox in river ||| varuk muldo kolu hebrin @@ssa ||| 0-0 3-1 1-2 5-3 4-4',
    );
  });

  it('knows a word through the punctuation that is written on it', () => {
    const { lines } = run('align b.txt --morphs --gold d.gold', {
      'b.txt': `${bitextOf(pairs)}"In river!" ||| (Hebrinssa).\n`,
      'd.gold': PLACE_DECISIONS,
    });
    assert.equal(lines.at(-1), 'in river ||| hebrin @@ssa ||| 1-0 0-1');
  });

  it('prints an empty line for a blank line and for a pair that is too long', () => {
    const { lines, stderr, status } = run('align b.txt', {
      'b.txt': `\n${'a '.repeat(151)}||| b\n${bitextOf(pairs)}`,
    });
    assert.deepEqual([status, lines.map(sure)], [0, ['', '', ...EXPECTED]]);
    assert.match(stderr, /^warning: b.txt:2: .* 151 tokens, and the limit is 150\.\n$/);
  });

  for (const [command, files, message] of [
    ['align a', { a: 'one two\nthree\n' }, /a:1: Expected one \|\|\| .* found none/],
    ['align a', { a: 'a ||| b\nc ||| \n' }, /a:2: There is nothing after/],
    ['align a', { a: '' }, /a: there are no translated sentences/],
    ['align a b', { a: 'x\n', b: 'x\ny\n' }, /b:2: This file has 2 lines, but its translation a has 1 line,/],
    ['align a b', { a: '\nx\n', b: 'x\ny\n' }, /b:1: Its translation in a is an empty line/],
  ] as const) {
    it(`stops with ${message.source}`, () => {
      const { status, stdout, stderr } = run(command, files);
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, message);
    });
  }
});

describe('morphseam evaluate, on links', () => {
  const files = { predicted: '0-0\n0-0 1-1 2-2 3-3\n5-5\n', gold: '1-1\n0-0 1?1 2-3\n' };
  const scores = (flags) => JSON.parse(run(`evaluate predicted gold --json${flags}`, files).stdout);

  it('scores as many pairs as the gold has, and forgives possible links', () => {
    assert.deepEqual(scores(''), { errorRate: 62.5, precision: 40, recall: 100 / 3, pairs: 2 });
    assert.deepEqual(scores(' --skip 1'), { errorRate: 50, precision: 50, recall: 50, pairs: 1 });
  });

  it('refuses a prediction that is too short, and a line that is not links', () => {
    assert.match(
      run('evaluate gold predicted', files).stderr,
      /gold ends after line 2, but predicted has links up to line 3/,
    );
    assert.match(run('evaluate predicted gold', { ...files, gold: '0-0\n1:1\n' }).stderr, /gold:2: .*“1:1”/);
  });
});
