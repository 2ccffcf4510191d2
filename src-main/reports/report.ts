// The files that an export gives.

export interface NamedFile {
  /** Relative to the folder of the file asked for, with forward slashes. */
  name: string;
  content: string | Uint8Array;
}

export interface Rendering {
  /** The file asked for is the last. */
  files: NamedFile[];
  /** What the user should know about these files, such as letters that the fonts lack. */
  warnings: string[];
}
