// Seconds for one OpenBLAS thread to solve a complex system of order 2,560. They carry times to another machine.
import { spawnSync } from 'node:child_process';

/**
 * numpy's build settings do not say which library the system gave it. So the solver's own module is asked for
 * OpenBLAS's symbol, which is found only through what it links to; and a LAPACK from elsewhere, over that BLAS, shows
 * by lying in another folder. A wheel's OpenBLAS has a prefix and a suffix on its symbols.
 */
const SCRIPT = `
import ctypes, os, sys, time
try:
    import numpy
    from numpy.linalg import _umath_linalg
except ImportError:
    sys.exit("it has no numpy")
class Place(ctypes.Structure):
    _fields_ = [("file", ctypes.c_char_p), ("rest", ctypes.c_void_p * 3)]
def file_of(symbol):
    module = ctypes.CDLL(_umath_linalg.__file__)
    for name in (prefix + symbol + suffix for prefix in ("", "scipy_") for suffix in ("", "64_")):
        place = Place()
        if hasattr(module, name) and ctypes.CDLL(None).dladdr(getattr(module, name), ctypes.byref(place)):
            return os.path.realpath(place.file.decode())
openblas = file_of("openblas_get_config")
for symbol in ("zgesv_", "zgemm_"):
    file = file_of(symbol)
    if not (file and openblas and os.path.dirname(file) == os.path.dirname(openblas)):
        sys.exit(f"its numpy takes {symbol[:-1]} from {file or 'an unknown library'}, which is not OpenBLAS")
a = numpy.random.rand(2560, 2560) + 1j * numpy.random.rand(2560, 2560)
def once():
    start = time.perf_counter()
    numpy.linalg.solve(a, a[0])
    return time.perf_counter() - start
print(min(once() for _ in range(3)))`;

/** Any other BLAS is refused: the reference one takes five times as long, and would flatter every time by as much. */
export function yardstick(): { seconds: number } | { refusal: string } {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const reasons = [];
  for (const python of ['/usr/bin/python3', 'python3']) {
    const { status, stdout, stderr, error } = spawnSync(python, ['-c', SCRIPT], { env, encoding: 'utf8' });
    if (status === 0) return { seconds: Number(stdout) };
    reasons.push(`  ${python}: ${error ? 'it cannot be run' : stderr.trim().split('\n').at(-1)}`);
  }
  const cure =
    'On Debian, install python3-numpy and libopenblas0-pthread; on any Linux, `pip install numpy` brings both.';
  return { refusal: ['No yardstick: it needs numpy on OpenBLAS.', ...reasons, cure].join('\n') };
}
