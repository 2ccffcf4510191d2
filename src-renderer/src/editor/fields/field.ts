import { computed } from 'vue';
import { useChecks } from '../../stores/checks';
import { useEditor } from '../../stores/editor';
import { isWithin } from '../paths';

/** Binds a field to the value at a path of the case, and to the errors at or below that path. */
export function useField(path: () => string, takesFormulas: () => boolean = () => false) {
  const editor = useEditor();
  const checks = useChecks();
  const value = computed(() => editor.get(path()));
  const issue = computed(() => checks.within(path()).at(0));
  const isText = (part: unknown): part is string => typeof part === 'string' && !takesFormulas();
  const error = computed(() => {
    if (!issue.value) return undefined;
    const text = [value.value].flat().find(isText);
    if (text === undefined) return issue.value.message;
    return text.trim() ? `“${text}” is not a number. Write it like 0.25, 0,25 or 2.5e-1.` : 'Enter a number.';
  });
  /** Whether the error is about this item of a list of numbers. */
  function blames(index: number): boolean {
    if (!issue.value) return false;
    const parts = [value.value].flat();
    if (parts.some(isText)) return isText(parts[index]);
    return issue.value.path === path() || isWithin(issue.value.path, `${path()}.${index}`);
  }
  return { editor, value, issue, error, blames };
}
