import type { Reply, StartWorker } from "./messages";

/** Starts Web Workers from the built worker script, which must be of the page's own origin. */
export function browserWorker(url: string | URL): StartWorker {
  return ({ onMessage, onFailure }) => {
    const worker = new Worker(url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => onMessage(data);
    worker.onmessageerror = onFailure;
    worker.onerror = (event) => {
      event.preventDefault(); // The job carries on without it, so the page has no error to report.
      onFailure();
    };
    return worker;
  };
}
