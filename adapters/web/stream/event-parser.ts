export interface StreamEvent {
  /** Its own, if it has one. The standard would repeat the last. */
  readonly id: string | undefined;
  readonly data: string;
}

/** Takes the text of a `text/event-stream`, cut anywhere, and finds its events as the HTML standard does. */
export class EventParser {
  #partialLine = '';
  #endedInCr = false;
  #id: string | undefined;
  #data: string[] = [];

  /** Gives the events that this text completes. */
  push(text: string): StreamEvent[] {
    const fresh = this.#endedInCr && text.startsWith('\n') ? text.slice(1) : text;
    if (text !== '') this.#endedInCr = text.endsWith('\r');
    const lines = (this.#partialLine + fresh).split(/\r\n|\r|\n/);
    this.#partialLine = lines.pop() ?? '';
    return lines.flatMap((line) => this.#take(line) ?? []);
  }

  #take(line: string): StreamEvent | undefined {
    if (line === '') return this.#endEvent();
    // A comment is a field with no name.
    const [, field, value = ''] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (field === 'id') this.#id = value;
    if (field === 'data') this.#data.push(value);
    return undefined;
  }

  #endEvent(): StreamEvent | undefined {
    const event = this.#data.length > 0 ? { id: this.#id, data: this.#data.join('\n') } : undefined;
    this.#id = undefined;
    this.#data = [];
    return event;
  }
}
