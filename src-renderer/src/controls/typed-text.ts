import { ref, watch, type Ref } from 'vue';
import { fingerprint } from '../editor/paths';

/** The text of a field: left as typed while it means the value, and rewritten when the value changes otherwise. */
export function useTypedText<Value>(
  value: () => Value,
  write: (value: Value) => string,
  read: (text: string) => unknown,
): Ref<string> {
  const text = ref(write(value()));
  watch(value, (next) => {
    if (fingerprint(read(text.value)) !== fingerprint(next)) text.value = write(next);
  });
  return text;
}
