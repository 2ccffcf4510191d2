// The constants of the cost model, all empirical, for the machine of docs/performance.md. Each group counts one
// quantity: `npm run bench -- cost` measures that, and prints beside each constant the value that fits it best.
// Together they must fit whole solves, which `npm run bench -- large prediction` checks.
// The choice of a way rests on them, so that a new value may move an answer within its tolerance.

/** The seconds of assembly, where the kernel is sampled on rings. */
export const SAMPLING = {
  secondsPerSample: 4e-9,
  /** More for each kernel sum. */
  secondsPerKernelSumSample: 1e-8,
  /** To plan and set up one source ring. */
  secondsPerRing: 5e-6,
  /** To transform and pack one entry of a kernel sum. */
  secondsPerEntry: 7e-9,
  /** The time of a sample in a lossy fluid, and in single precision, over that of a plain one. */
  lossySlowing: 1.6,
  singlePrecisionShare: 0.75,
  /** Below so many e-folds, most of the rings that may be sampled in single precision are. */
  singlePrecisionEfolds: 13,
  /** Rings that turn in step carry few harmonics, but their kernel oscillates as much as it does along the body. */
  revolutionWidthPerPanel: 3,
  /** Samples of a far ring: for each point of its width, and for each e-fold on the target's own body or another. */
  farSamplesPerPoint: 0.8,
  ownSamplesPerEfold: 1.2,
  otherSamplesPerEfold: 0.5,
  /** The rings that the singular rules add for one target. */
  nearRingsPerEfold: 2.6,
  leastNearRings: 8,
  /** Samples of one of those, and the time of each over that of a far one. */
  nearSamplesPerPoint: 1.3,
  nearSamplesPerEfold: 2,
  leastNearSamples: 20,
  nearSlowing: 1.6,
};

/** The bytes that sparse operators store. */
export const SPARSITY = {
  /** Of a body on itself, the share of entries kept is (band·e-folds/points + least)/classes^power. */
  ownBandPerEfold: 1.7,
  ownLeastShare: 0.14,
  classPower: 0.63,
  /** Between two bodies it is (band·e-folds/points + least)². */
  otherBandPerEfold: 0.5,
  otherLeastShare: 0.4,
  /** The bytes of a kept entry follow two lines in the e-folds, which meet at a knee, down to a floor. */
  kneeEfolds: 17,
  bytesAtKnee: 8.5,
  bytesPerEfoldBelowKnee: 0.4,
  bytesPerEfoldAboveKnee: 0.15,
  leastBytesPerEntry: 4.6,
};

/** The bytes that low-rank operators store. */
export const RANK = {
  perSquaredEfold: 0.2,
  /** For the square root of the smaller body's entries. */
  perRootEntry: 0.25,
};

/** The seconds of cross approximation. */
export const CROSSES = {
  /** One entry of a cross takes as long as so many samples, and so many real operations for each other cross. */
  samplesPerEntry: 3,
  flopsPerCross: 6,
};

/** The seconds of composing and factoring the diagonal blocks. A regularized block is a product of others. */
export const FACTORING = {
  /** For a real operation of a dense product. */
  secondsPerFlop: 6e-11,
  flopsPerCubedOrder: 2.7,
  regularizedFlopsPerCubedOrder: 19,
  secondsPerEntry: 1e-8,
  regularizedSecondsPerEntry: 3e-8,
};

/** The iterations of GMRES for one right side. */
export const ITERATIONS = {
  /** Where the diagonal blocks are the whole system. */
  whenExact: 3,
  least: 6,
  perEfold: 1.1,
  /** For each trapped wave, once dense blocks hold them. */
  perFactoredWave: 0.02,
};

/** The seconds of an iteration. */
export const ITERATING = {
  /** For each byte that a product or an orthogonalization reads. */
  secondsPerByte: 1e-10,
  /** Outside the products. */
  secondsPerUnknown: 8e-7,
  /** How often a regularized system reads its rows, the static ones being read twice. */
  regularizedReads: 1.3,
};

/** The peak memory of the process. */
export const MEMORY = {
  /** The process and each of its threads before they hold anything. */
  processBytes: 52e6,
  threadBytes: 28e6,
  /** Vectors of all unknowns, besides the Krylov basis. */
  workVectors: 60,
};
