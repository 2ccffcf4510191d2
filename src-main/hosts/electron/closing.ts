import { dialog, type BrowserWindow } from 'electron';

/** Closing the window ends the app, so work under way is not stopped without asking. Quitting closes it too. */
export function askBeforeStopping(window: BrowserWindow, isBusy: () => boolean): void {
  let state: 'open' | 'asking' | 'confirmed' = 'open';
  window.on('close', async (event) => {
    if (state === 'confirmed' || !isBusy()) return;
    event.preventDefault();
    if (state === 'asking') return;
    state = 'asking';
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: 'Ringwave is still solving. Stop and close?',
      detail: 'A study keeps its finished rows, and can be resumed later. Any other run must start again.',
      buttons: ['Keep Solving', 'Stop and Close'],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    });
    state = response === 1 ? 'confirmed' : 'open';
    if (state === 'confirmed' && !window.isDestroyed()) window.close();
  });
}
