import { takeOverFrameRequests } from '../turbo/request.ts';
import { lendToPartials, loadPartials } from './load.ts';
import { toolkit } from './toolkit.ts';

export type StreamRender = (stream: Element) => unknown;

/** Brings the partials bundle in when a frame or a stream first needs it. */
export function watchPartials(): void {
  lendToPartials(toolkit);
  takeOverFrameRequests(async (request, cause) =>
    (await loadPartials()).sendForFrame(request, cause),
  );
  addEventListener('turbo:before-stream-render', (event) => {
    const { detail } = event as CustomEvent<{ render: StreamRender }>;
    const { render } = detail;
    detail.render = async (stream) => (await loadPartials()).renderStream(stream, render);
  });
}
