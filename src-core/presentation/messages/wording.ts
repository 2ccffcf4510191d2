/** What a sentence needs to know of the program that shows it. */
export interface Host {
  /** How the user allows more memory, as a clause in lower case. */
  moreMemory: string;
  /** It is the process that bounds the memory, not a setting, which the user would not guess. */
  isAtCeiling?: boolean;
}

export const ANY_HOST: Host = { moreMemory: 'allow more memory' };

/** A sentence for each code of `Item`, so that the compiler names one that is missing. */
export type Wording<Item extends { code: string }> = {
  [Code in Item['code']]: string | ((item: Item & { code: Code }, host: Host) => string);
};

export function word<Item extends { code: string }>(table: Wording<Item>, item: Item, host: Host): string {
  const entry = table[item.code as Item['code']];
  return typeof entry === 'string' ? entry : entry(item, host);
}

export const capitalized = (clause: string): string => clause[0].toUpperCase() + clause.slice(1);
