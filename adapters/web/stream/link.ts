import { Hub, type News, type Order } from './hub.js';

/**
 * A tab's link to the hub. The hub lives in a shared worker, which unlike a Web Lock needs no secure context and
 * outlives any one tab. Without a worker, the tab has a hub of its own.
 */
export class Link {
  #port: MessagePort;
  #following: Order | undefined;

  constructor(private readonly receive: (news: News) => void) {
    this.#port = this.#listen(this.#sharedHub() ?? ownHub());
  }

  send(order: Order): void {
    if (order.type === 'follow') this.#following = order;
    this.#port.postMessage(order);
  }

  #sharedHub(): MessagePort | undefined {
    try {
      const worker = new SharedWorker(new URL('./worker.ts', import.meta.url));
      worker.onerror = () => {
        this.#port = this.#listen(ownHub());
        if (this.#following) this.send(this.#following);
      };
      return worker.port;
    } catch {
      return undefined;
    }
  }

  #listen(port: MessagePort): MessagePort {
    port.onmessage = ({ data }: MessageEvent<News>) => {
      this.receive(data);
    };
    return port;
  }
}

function ownHub(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  new Hub().serve(port1);
  return port2;
}
