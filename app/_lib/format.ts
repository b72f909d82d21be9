// One fixed locale, so that the server and the browser write the same text.
const NUMBER = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

export function formatNumber(value: number): string {
  return NUMBER.format(value);
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${formatNumber(bytes / 1e3)} kB` : `${formatNumber(bytes / 1e6)} MB`;
}

/** In the megabytes that limits are set in, so that a limit of 500 reads as 500. */
export function formatMegabytes(bytes: number): string {
  const megabytes = bytes / 2 ** 20;
  return bytes > 0 && megabytes < 0.1 ? formatBytes(bytes) : `${formatNumber(megabytes)} MB`;
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${formatNumber(milliseconds / 1000)} s`;
}

export function formatAge(date: string, now: number): string {
  const minutes = Math.floor((now - Date.parse(date)) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${plural(minutes, "minute")} ago`;
  if (minutes < 24 * 60) return `${plural(Math.floor(minutes / 60), "hour")} ago`;
  return minutes < 30 * 24 * 60 ? `${plural(Math.floor(minutes / (24 * 60)), "day")} ago` : date.slice(0, 10);
}

/** Completes "Expires …". */
export function formatWait(date: string, now: number): string {
  const minutes = Math.round((Date.parse(date) - now) / 60_000);
  if (minutes < 60) return `in ${plural(Math.max(minutes, 1), "minute")}`;
  const hours = Math.round(minutes / 60);
  if (hours < 24) return `in ${plural(hours, "hour")}`;
  const days = Math.round(hours / 24);
  return days <= 90 ? `in ${plural(days, "day")}` : `on ${date.slice(0, 10)}`;
}

/** Of `{namespace}local`. */
export function localName(name: string): string {
  return name.slice(name.lastIndexOf("}") + 1);
}

export function namespaceOf(name: string): string {
  return name.startsWith("{") ? name.slice(1, name.lastIndexOf("}")) : "";
}
