// The caller's side of the service. It imports only types, so the preload and the window can both bundle it.
import type { Operations, Remote } from './api';
import type { Outcome } from './failure';

/** One function for each operation, over a host's way of making a call. */
export function remoteOperations(call: <T>(name: string, args: unknown[]) => Promise<Outcome<T>>): Remote<Operations> {
  const remote =
    <Name extends keyof Operations>(name: Name) =>
    (...args: Parameters<Operations[Name]>) =>
      call<ReturnType<Operations[Name]>>(name, args);
  return {
    about: remote('about'),
    examples: remote('examples'),
    predict: remote('predict'),
    startRun: remote('startRun'),
    startVerify: remote('startVerify'),
    startModes: remote('startModes'),
    cancel: remote('cancel'),
    jobs: remote('jobs'),
    verifyResult: remote('verifyResult'),
    modesResult: remote('modesResult'),
    openRun: remote('openRun'),
    surfaces: remote('surfaces'),
    slice: remote('slice'),
    farField: remote('farField'),
    exportFormats: remote('exportFormats'),
    exportFile: remote('exportFile'),
    history: remote('history'),
    renameRun: remote('renameRun'),
    deleteRun: remote('deleteRun'),
    restoreRun: remote('restoreRun'),
    estimateStudy: remote('estimateStudy'),
    startStudy: remote('startStudy'),
    pauseStudy: remote('pauseStudy'),
    resumeStudy: remote('resumeStudy'),
    studies: remote('studies'),
    openStudy: remote('openStudy'),
    studyCase: remote('studyCase'),
    deleteStudy: remote('deleteStudy'),
    restoreStudy: remote('restoreStudy'),
    readMeasured: remote('readMeasured'),
    loadDraft: remote('loadDraft'),
    saveDraft: remote('saveDraft'),
    notices: remote('notices'),
    parseCase: remote('parseCase'),
    inspectShape: remote('inspectShape'),
    formatCase: remote('formatCase'),
  };
}
