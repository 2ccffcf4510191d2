// The three ways in which a run is shown: on its surfaces, on a slice, and as a far-field lobe.
import { norm } from '../../../src-core/base/vector';
import type { Run } from '../../../src-main/contracts/records';
import type { Slice, SliceRequest } from '../../../src-main/contracts/slice';
import { LEVEL_SPAN, scaleFor } from './colours';
import { lobeTessellation, type Lobe } from './lobe';
import type { Marker, SceneModel } from './model';
import { DENSITY, VELOCITY, farFieldQuantity, pressureQuantity } from './quantities';
import type { useViewSettings } from './settings';

type Settings = ReturnType<typeof useViewSettings>;

const OUTLIERS_NEAR_A_SOURCE = 0.04;
/** With fewer, a slice shows a moiré in place of the waves. */
const LEAST_SAMPLES_PER_WAVELENGTH = 3;

const fieldsOn = ({ surfaces }: SceneModel) => surfaces.flatMap(({ values }) => (values ? [values] : []));

/** @param bodies painted with the settings' field */
export function surfaceModel(run: Run, bodies: SceneModel, settings: Settings): SceneModel {
  const { surfaceField, surfacePart, colourMap } = settings;
  const quantities = { pressure: pressureQuantity(run, 'Total pressure'), velocity: VELOCITY, density: DENSITY };
  return { ...bodies, scale: scaleFor(fieldsOn(bodies), quantities[surfaceField], surfacePart, colourMap) };
}

export function sliceModel(
  run: Run,
  bodies: SceneModel,
  slice: Slice & { request: SliceRequest },
  settings: Settings,
): SceneModel {
  const { sliceField, slicePart, colourMap } = settings;
  const { sources, domain } = run.case;
  const values = slice[sliceField];
  const quantity = pressureQuantity(run, sliceField === 'total' ? 'Total pressure' : 'Scattered pressure');
  const spreads = !sources.length || sources.some(({ type }) => type === 'point');
  const scale = spreads
    ? scaleFor([values], quantity, slicePart, colourMap, OUTLIERS_NEAR_A_SOURCE)
    : scaleFor([values, ...fieldsOn(bodies)], quantity, slicePart, colourMap);
  return { ...bodies, scale, slice: { ...slice.request, values, walled: domain === 'interior' } };
}

export function aliasingWarning({ result }: Run, { u, v, columns }: SliceRequest): string | undefined {
  const wavelengths = (Math.max(norm(u), norm(v)) * result.wavenumber) / (2 * Math.PI);
  if (columns >= LEAST_SAMPLES_PER_WAVELENGTH * wavelengths) return undefined;
  return 'This slice is too wide to resolve the waves';
}

export function lobeModel(run: Run, lobe: Lobe, markers: Marker[], settings: Settings): SceneModel {
  const { values } = lobe;
  const ground = Boolean(run.case.ground);
  const fitted = scaleFor([values], farFieldQuantity(run), 'level', settings.colourMap);
  const scale = { ...fitted, low: fitted.high - LEVEL_SPAN };
  return {
    surfaces: [{ name: scale.quantity.name, tessellation: lobeTessellation(lobe, scale), values }],
    markers: markers.flatMap((marker) =>
      settings.showSources && marker.type === 'plane' ? { ...marker, aside: false } : [],
    ),
    bounds: { centre: [0, 0, 0], radius: 1.35 },
    ground,
    axes: !ground,
    directional: true,
    scale,
  };
}
