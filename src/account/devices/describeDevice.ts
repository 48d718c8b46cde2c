import Bowser from 'bowser';

/** Such as "Firefox on Windows". */
export function describeDevice(userAgent: string | null) {
  if (!userAgent) return 'Unknown device';
  const { browser, os, platform } = Bowser.parse(userAgent);
  const system = platform.vendor === 'Apple' && os.name === 'iOS' ? platform.model : os.name;
  return [browser.name, system].filter(Boolean).join(' on ') || 'Unknown device';
}

export const describeTime = (time: string) =>
  new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
