import { changesMessage, type ServerEvent } from '../api/shapes.js';
import { Timeline } from './timeline.js';

const ROOMS_KEPT = 12;

/** The rooms last looked at stay up to date, so that going back to one is instant. Least recent first. */
const timelines = new Map<string, Timeline>();

export function timelineOf(room: string): Timeline {
  const timeline = timelines.get(room) ?? new Timeline(room);
  timelines.delete(room);
  timelines.set(room, timeline);
  const [oldest] = timelines.keys();
  if (timelines.size > ROOMS_KEPT && oldest) timelines.delete(oldest);
  return timeline;
}

export function updateTimelines(event: ServerEvent): void {
  if (changesMessage(event)) timelines.get(event.channel)?.apply(event);
  else if (event.type === 'people') timelines.get(event.channel)?.addNotices(event.notices);
  else if (event.type !== 'channel') return;
  else if (event.event === 'deleted') timelines.delete(event.id);
  else if (event.event === 'updated') timelines.get(event.id)?.addNotices(event.notices);
  else if (event.event === 'read' && event.back) timelines.get(event.id)?.hearMovedBack(event.read_through);
}

export function resetTimelines(): void {
  timelines.clear();
}
