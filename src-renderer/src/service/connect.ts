import type { Ringwave } from '../../../src-main/contracts/api';

export type Service = Ringwave<File>;

declare global {
  interface Window {
    /** Set by Electron's preload. */
    ringwave?: Service;
  }
}

/** The window's only contact with the machine. Call it once. */
export async function connect(): Promise<Service> {
  return window.ringwave ?? (await import('./browser')).connectBrowser();
}
