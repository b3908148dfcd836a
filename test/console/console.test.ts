import { describeWith } from '../support/prerequisites.ts';
import { useScene } from './scene.ts';
import { viewTests } from './views.ts';

jest.setTimeout(180_000);

describeWith('chromium')('the console', () => {
  const scene = useScene();

  describe('views', () => viewTests(scene));
});
