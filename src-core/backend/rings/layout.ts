// The records that the rings' loops read. AssemblyScript imports this file too, so it holds only constants.
// A field's index and a record's length count doubles. A complex number is re, im.

/** Rings on a panel. The loops are unrolled for this number. */
export const NODES = 16;
/** The most source rings of one call. */
export const MAX_RINGS = 256;

/** A target: position, unnormalized normal, cos(θ/2), sin(θ/2), and the row that it writes. */
export const TARGET_POSITION = 0;
export const TARGET_NORMAL = 3;
export const TARGET_HALF_COS = 6;
export const TARGET_HALF_SIN = 7;
export const TARGET_ROW = 8;
export const TARGET_LENGTH = 9;
export const TARGET_BYTES = 8 * TARGET_LENGTH;

/** A term adds coefficient × factor × radial part to a kernel sum. Terms of one wavenumber stand together. */
export const TERM_KERNEL_SUM = 0;
export const TERM_RADIAL = 1;
export const TERM_FACTOR = 2;
export const TERM_COEFFICIENT = 3;
export const TERM_WAVENUMBER = 5;
export const TERM_LENGTH = 7;

/** The factors. d is source less target, and N is r_t × r_θ. */
export const NO_FACTOR = -1;
export const SOURCE_TAU = 0; // N_s·d
export const TARGET_TAU = 1; // N_t·d
export const NORMALS = 2; // N_s·N_t
export const BOTH_TAUS = 3;
/** The real radial parts. They stand for 1/ρ, 1/ρ³ and 1/ρ⁵, and equal them under the trapezoid rule. */
export const WEIGHT1 = 4;
export const WEIGHT3 = 5;
export const WEIGHT5 = 6;
/** The complex ones, each two fields long: see assembly/rings/radial.ts. */
export const SINGLE = 9;
export const DOUBLE = 11;
export const HYPER_NORMALS = 13;
export const HYPER_TAUS = 15;

/** A tile is one row's complex entries for the nodes of one panel and one harmonic. */
export const TILE_LENGTH = 2 * NODES;
export const TILE_BYTES = 8 * TILE_LENGTH;

/** A stored tile: its row and first column as 32-bit integers, then its parts as doubles, floats or 16-bit quanta. */
export const RECORD_ROW_BYTE = 0;
export const RECORD_COLUMN_BYTE = 4;
export const RECORD_PARTS_BYTE = 8;
export const DOUBLE_RECORD_BYTES = RECORD_PARTS_BYTE + 8 * TILE_LENGTH;
export const SINGLE_RECORD_BYTES = RECORD_PARTS_BYTE + 4 * TILE_LENGTH;
export const SHORT_RECORD_BYTES = RECORD_PARTS_BYTE + 2 * TILE_LENGTH;

/** Where the next record of each kind goes while a block is packed. */
export const DOUBLE_CURSOR = 0;
export const SINGLE_CURSOR = 1;
export const SHORT_CURSOR = 2;
export const CURSORS_LENGTH = 3;
