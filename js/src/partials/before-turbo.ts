import { joinScope } from '../scope/index.ts';
import { watchStreams } from './streams.ts';

// Imported first, so that nothing that the bundle does as it starts passes for a page script's.
joinScope();
// The streams that are in the page act as soon as Turbo defines their element.
watchStreams();
