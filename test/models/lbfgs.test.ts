import assert from 'node:assert/strict';
import { minimise, type Objective } from '../../server/src/models/numerics/lbfgs';

const valley: Objective = ([x = 0, y = 0], gradient) => {
  gradient[0] = -2 * (1 - x) - 400 * x * (y - x * x);
  gradient[1] = 200 * (y - x * x);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
};

const rounded = (x: Float64Array) => Array.from(x, (value) => Number(value.toFixed(3)));

describe('L-BFGS', () => {
  it('follows a curved valley to its bottom, and leaves the start alone', () => {
    const start = Float64Array.of(-1.2, 1);
    assert.deepEqual(rounded(minimise(valley, start)), [1, 1]);
    assert.deepEqual([...start], [-1.2, 1]);
  });

  it('solves a badly scaled quadratic in few evaluations', () => {
    let calls = 0;
    const bowl: Objective = (x, gradient) => {
      calls++;
      return x.reduce((sum, value, i) => {
        gradient[i]! += 10 ** i * (value - i - 1);
        return sum + (10 ** i * (value - i - 1) ** 2) / 2;
      }, 0);
    };
    assert.deepEqual(rounded(minimise(bowl, new Float64Array(4), { iterations: 40 })), [1, 2, 3, 4]);
    assert.ok(calls < 100, `${calls} evaluations`);
  });

  it('steps back from where the function is undefined', () => {
    const barrier: Objective = ([x = 0], gradient) => {
      gradient[0] = 10 - 1 / x;
      return 10 * x - Math.log(x);
    };
    assert.deepEqual(rounded(minimise(barrier, Float64Array.of(0.5))), [0.1]);
  });

  it('stays at a minimum, and stops after the iterations allowed', () => {
    assert.deepEqual([...minimise(valley, Float64Array.of(1, 1))], [1, 1]);
    const value = (x: Float64Array) => valley(x, new Float64Array(2));
    const start = Float64Array.of(-1.2, 1);
    const early = value(minimise(valley, start, { iterations: 2 }));
    assert.ok(early < value(start) && early > 1);
  });
});
