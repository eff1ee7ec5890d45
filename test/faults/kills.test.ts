import assert from 'node:assert/strict';
import { existsSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../server/src/models/numerics/random';
import { folderWith, read } from '../support/files';
import { Session, stopSessions } from '../support/session';

const GOLD = 'segmentations.gold';
const [FOLDERS, KILLS] = [4, 50];

describe('a server that is killed during a stream of decisions', () => {
  after(stopSessions);

  async function survive(stream) {
    const random = new Random(1, stream);
    // With no text there is nothing to train, so a server is soon ready to be killed.
    const root = folderWith({ 'morphseam.json': '{}' });
    const acknowledged = [];
    let sent = 0;
    const decide = async (session) => {
      const word = `w${sent++}x`;
      const { done } = await session.command('decideWords', {
        words: [{ word, analysis: `${word.slice(0, -1)}-x` }],
      });
      if (done) acknowledged.push(word);
      return done;
    };
    for (let kill = 0; kill < KILLS; kill++) {
      const session = await Session.start(root);
      await session.trained();
      assert.ok(await decide(session));
      const decisions = Promise.allSettled(Array.from({ length: 40 }, () => decide(session)));
      // The moment of the kill is what varies. Nothing is waited for.
      await new Promise((resolve) => setTimeout(resolve, random.below(40)));
      await session.kill();
      await decisions;

      const [header, ...lines] = read(root, GOLD).split('\n');
      assert.deepEqual([header, lines.pop()], ['# morphseam gold 1', '']);
      for (const line of lines) assert.match(line, /^(w\d+)x\t\1-x$/);
      const stored = new Set(lines.map((line) => line.split('\t')[0]));
      assert.deepEqual(
        acknowledged.filter((word) => !stored.has(word)),
        [],
      );
      // A lock that was left lapses in three seconds, which only the last round waits out.
      if (kill < KILLS - 1 && existsSync(join(root, `${GOLD}.lock`)))
        utimesSync(join(root, `${GOLD}.lock`), 0, 0);
    }
    const last = await Session.start(root);
    await last.trained();
    assert.ok(await decide(last));
    assert.deepEqual(readdirSync(root).sort(), ['morphseam.json', GOLD]);
    return sent - acknowledged.length;
  }

  it(`loses none that it acknowledged and leaves no half-written file, ${FOLDERS * KILLS} times`, async function () {
    this.timeout(240_000);
    const cutShort = await Promise.all(Array.from({ length: FOLDERS }, (_, stream) => survive(stream)));
    assert.ok(
      cutShort.every((count) => count > 0),
      'some kills came in the middle of the stream',
    );
  });
});
