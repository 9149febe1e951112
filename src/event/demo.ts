// It has no dependencies, because the dashboard and the demo's shop load it.

/** Whether `serve --demo` made an event. It names each for the time at which it was made. */
export function isDemo(event: string): boolean {
  return /^demo-\d{13}$/.test(event);
}
