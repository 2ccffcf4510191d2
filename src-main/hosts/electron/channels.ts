export const CALL_CHANNEL = 'ringwave:call';
export const EVENT_CHANNEL = 'ringwave:event';
