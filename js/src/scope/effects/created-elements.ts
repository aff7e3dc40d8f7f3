import { onCall } from '../judging/replay.ts';
import { noteCreatedScript } from './added-scripts.ts';
import { noteCreatedFrame } from './embeds.ts';
import { noteCreatedStyle } from './head.ts';

// The recorder tells of four kinds of element, once they are made.
onCall('createElement', (_, [element]) => {
  if (element instanceof HTMLScriptElement) noteCreatedScript(element);
  else if (element instanceof HTMLIFrameElement) noteCreatedFrame(element);
  else noteCreatedStyle(element as Element);
});
