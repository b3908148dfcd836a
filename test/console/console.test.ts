import { describeWith } from '../support/prerequisites.ts';
import { accessTests } from './access.ts';
import { useScene } from './scene.ts';
import { viewTests } from './views.ts';

jest.setTimeout(180_000);

// One file, so that the parts share a browser and a server.
describeWith('chromium')('the console', () => {
  const scene = useScene();

  describe('views', () => viewTests(scene));
  describe('access', () => accessTests(scene));
});
