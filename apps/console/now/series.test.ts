import { ceiling, frameOf, MINUTE, pointsOf, spanOf, sum } from './series.ts';

test('a scale ends at a round number that holds the highest value', () => {
  expect([0, 2, 3, 9, 10, 41, 16_000].map(ceiling)).toEqual([2, 2, 4, 10, 20, 60, 20_000]);
});

test('the step grows with the range', () => {
  const hours = [1, 6, 24, 7 * 24, 365 * 24];
  const steps = hours.map((length) => frameOf(0, length * 60 * MINUTE).step.name);
  expect(steps).toEqual(['minute', '5 minutes', 'hour', '3 hours', 'UTC day']);
});

test('in a step, counts add up and peaks do not; one without items is zero', () => {
  const frame = frameOf(7 * MINUTE, 200 * MINUTE);
  const items = [4, 7, 9, 15].map((minute) => ({ at: new Date(minute * MINUTE).toISOString(), minute }));
  const firstThree = (join) => pointsOf(frame, items, [({ minute }) => minute], join).slice(0, 3);
  expect([firstThree(sum), firstThree(Math.max)]).toEqual([
    [[16], [0], [15]],
    [[9], [0], [15]],
  ]);
});

test('a point stands for its step, as far as that is in the range', () => {
  const frame = frameOf(7 * MINUTE, 201 * MINUTE);
  expect(spanOf(frame, 0)).toEqual([7 * MINUTE, 10 * MINUTE - 1]);
  expect(spanOf(frame, 1, frame.count - 1)).toEqual([10 * MINUTE, 201 * MINUTE]);
});
