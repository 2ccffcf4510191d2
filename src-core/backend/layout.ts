// The records that the hot loops read. AssemblyScript imports this file too, so it holds only constants.
// A field's index and a record's length count doubles. A complex number is re, im.

/** A point of a kernel's line: position, normal, weight. */
export const POINT_POSITION = 0;
export const POINT_NORMAL = 3;
export const POINT_WEIGHT = 6;
export const POINT_LENGTH = 7;

/** The complex coefficients of G, ∂G/∂m, ∂G/∂n and ∂²G/∂m∂n in a line, m being the fixed point's normal. */
export const LINE_VALUE = 0;
export const LINE_FIXED_SLOPE = 2;
export const LINE_RUNNING_SLOPE = 4;
export const LINE_BOTH_SLOPES = 6;
export const LINE_LENGTH = 8;

/** A source of a layer sum: position, unnormalized normal, and the weighted complex densities of both layers. */
export const SOURCE_POSITION = 0;
export const SOURCE_NORMAL = 3;
export const SOURCE_DOUBLE = 6;
export const SOURCE_SINGLE = 8;
export const SOURCE_LENGTH = 10;

/** Sources, and the points along a line, lie two at a time: each field of one beside that of the other. */
export const FIELD_BYTES = 16;

/**
 * A product reads two doubles `first` and two `second` for each column, and gives (Σ entry·first, Σ entry·second), both
 * sums over re and im. With first = (re x, -im x) and second = (im x, re x) that is the complex product; other pairs
 * apply an operator's real and imaginary parts to different vectors.
 */
export const PAIR_LENGTH = 4;
export const PAIR_BYTES = 8 * PAIR_LENGTH;
