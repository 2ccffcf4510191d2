import type { DataKind, DataPlace, FitFault, FitRemark, MissCause } from '../../base/codes/fit';
import { describePoint, percent, rounded } from './places';
import { ANY_HOST, word, type Wording } from './wording';

const DATA: Record<DataKind, string> = {
  rows: 'rows',
  vertices: 'vertices',
  sections: 'sections',
  sectionPoints: 'points of a section',
};

const TIGHTEST: Record<Exclude<MissCause, 'scatter'>, string> = {
  edge: 'an edge cannot be rounded more tightly',
  manyEdges: 'there are too many edges to round each so tightly',
  meshEdges: 'the edges cannot be rounded more tightly',
  end: 'the end cannot be rounded more tightly',
};

function where({ point, isOnProfile }: DataPlace): string {
  if (!isOnProfile) return describePoint(point);
  const [radius, , z] = point;
  return `axial position ${rounded(Math.abs(z) < 1e-9 * radius ? 0 : z)}, radius ${rounded(radius < 1e-9 * Math.abs(z) ? 0 : radius)}`;
}

const amount = (length: number, size: number) => `${rounded(length, 2)} (${percent(length / size)} of the size)`;

export const FIT_FAULTS: Wording<FitFault> = {
  'fit-folds': ({ fitTolerance }) =>
    `no smooth surface follows these data without folding over. If a part is thinner than ${percent(fitTolerance)} of ` +
    "the body's size, give a smaller fitTolerance; otherwise look for points out of order.",
  'fit-pinched': (place) =>
    `the fitted surface is pinched, or crosses itself, at ${where(place)}. If a wall or a gap there is thinner than ` +
    'fitTolerance allows for, give a smaller one; otherwise thicken or remove that part.',
  'fit-too-thin': 'the body is too thin for its fitTolerance; give a smaller one.',
  'inclusion-outside': 'it lies outside the body, or in its skin. Check that both are in one frame and one unit.',
  'inclusion-reaches-skin':
    'it reaches the skin of the body, and its fit is too loose to be shrunk clear of it. Give a smaller fitTolerance.',

  'profile-without-length': 'the profile has no length: it needs points at two or more axial positions.',
  'profile-disordered': 'the points jump to and fro and form no profile. List them in order along it.',
  'profile-crosses-itself': (place) =>
    `the profile crosses itself near ${where(place)}. List its points in order along it.`,
  'profile-changes-sign': ({ axial, radius }) =>
    `the radius changes sign (${rounded(radius)} at axial position ${rounded(axial)}). ` +
    'Give one half of the outline only: axial position, then distance from the axis.',
  'profile-edge': ({ degrees, fitTolerance, ...place }) =>
    `the profile has a sharp edge at ${where(place)}, where it turns by ${Math.round(degrees)}°. ` +
    `Set fitTolerance, such as ${rounded(fitTolerance, 1)}, to round it within that share of the body's size; ` +
    'or, if the body is smooth there, give more points.',

  'centreline-stands-still': (place) => `the centreline stands still at ${where(place)}.`,
  'sections-narrow-to-nothing': (place) =>
    `the body narrows to nothing at ${where(place)}. Give it some thickness there, or make two bodies of it.`,
  'sections-without-size': 'every section has zero size, so there is no body.',
  'sections-too-few': 'there is only one section; a body needs two or more.',
  'section-too-few-points': ({ count, ...place }) =>
    `the section at ${where(place)} has ${count} points; give 4 or more.`,

  'torus-without-section': 'the boundary has no cross-section: give RBC(0,0), RBC(0,1) and ZBS(0,1) at least.',
  'torus-reaches-axis': 'the boundary reaches the z axis. Check RBC(0,0), the major radius.',
  'torus-too-wavy': ({ most }) => `the boundary has more than ${most} waves round the torus.`,

  'mesh-folds':
    'no smooth surface follows this mesh without folding over. Remove fins, limbs and deep hollows, ' +
    'or make separate bodies of them.',
  'mesh-empty': 'there are no triangles. Export the surface, not points or lines.',
  'mesh-edge': ({ degrees, fitTolerance, ...place }) =>
    `the surface has sharp edges: it folds by ${Math.round(degrees)}° at ${where(place)}. ` +
    `Set fitTolerance, such as ${fitTolerance}, to round them within that share of the body's size; ` +
    'or, if the body is smooth there, export a finer mesh.',
  'mesh-missed': ({ share, fitTolerance, ...place }) =>
    `the nearest smooth surface misses the mesh by ${percent(share)} of its size at ${where(place)}. ` +
    `Remove the fin, limb or hollow there${fitTolerance ? `, or accept the miss with a fitTolerance of ${fitTolerance}` : ''}.`,
  'mesh-open': ({ edges, ...place }) =>
    `the surface is open: ${edges} edges have a triangle on one side only, one of them at ` +
    `${where(place)}. Close the holes and export a watertight solid.`,
  'mesh-crowded-edge': (place) =>
    `three or more triangles share the edge at ${where(place)}. ` +
    'Remove inner walls, move touching parts apart, or unite them into one solid.',
  'mesh-without-volume': (place) =>
    `the piece at ${where(place)} encloses no volume. Give it some thickness, or remove it.`,
  'mesh-touches-itself': (place) =>
    `the piece at ${where(place)} touches itself at a vertex. Move the touching parts apart, or unite them.`,
  'mesh-one-sided': (place) =>
    `the surface has no inside and outside: it passes through itself, as seen at ${where(place)}. Export a watertight solid.`,
  'mesh-genus': ({ genus, ...place }) =>
    `the piece at ${where(place)} has ${genus} holes through it (genus ${genus}); one is the most. Fill the others.`,
  'mesh-bad-vertex': ({ vertex, coordinate }) =>
    `vertex ${vertex} has the coordinate ${coordinate}. Export the mesh again.`,
  'mesh-too-many-pieces': ({ most }) => `there are more than ${most} separate pieces. Remove the specks.`,
};

const REMARKS: Wording<FitRemark> = {
  'profile-closed': 'the profile closes on itself, so the body is a ring.',
  'step-spread': 'an abrupt step between sections was spread over their neighbours.',
  'mesh-edges-rounded': 'sharp edges were rounded.',
  'edges-rounded': ({ count }) => `${count === 1 ? 'a sharp edge was' : `${count} sharp edges were`} rounded.`,
  'end-domed': ({ share, ...place }) =>
    `the end at ${where(place)} is blunt and was closed with a dome, which adds ${percent(share)} to the size.`,
  'end-lidded': ({ share, ...place }) =>
    `the end at ${where(place)} is blunt and was closed with a flat lid with a rounded rim, which adds ${percent(share)} to the size.`,
  'end-rounded': ({ share, ...place }) =>
    `the end at ${where(place)} is pointed and was rounded to a radius of ${percent(share)} of the size.`,
  'triangles-turned': ({ turned, count }) => `${turned} of ${count} triangles faced inward and were turned over.`,
  'inclusion-shrunk'({ poke, gap }) {
    const fault = poke > 0 ? `pokes through the body by ${percent(poke)} of its size` : 'all but touches the skin';
    return `it ${fault}, and was shrunk there to keep ${percent(gap)} of the body's size inside it.`;
  },
  'fit-falls-short': ({ data, share, fitTolerance, cause, ...place }) =>
    `the smooth surface comes no closer to the data than ${rounded(share, 2)} of the body's size, ` +
    `at ${where(place)}, though fitTolerance is ${fitTolerance}: ` +
    (cause === 'scatter'
      ? `the ${DATA[data]} there scatter, or hold finer detail than the surface can follow.`
      : `${TIGHTEST[cause]}.`),
  'fit-bulges'({ data, height, size, guessedFrom, ...place }) {
    const cures = {
      rows:
        `The ${DATA[data]} there are too few to tell a curve from straight runs. ` +
        'Add more along a curve, or halfway along a straight run.',
      facets: 'The facets there are too large to tell a curve from a flat. Export a finer mesh.',
    };
    return (
      `between the ${DATA[data]} the surface bulges ${height > 0 ? 'out' : 'in'} by ${amount(Math.abs(height), size)} ` +
      `at ${where(place)}. ${guessedFrom ? cures[guessedFrom] : 'It rounds off an edge or an end there.'}`
    );
  },
  'joined-straight': ({ data, sag, size, ...place }) =>
    `the ${DATA[data]} about ${where(place)} are too few to show a curve, and were joined by straight lines. ` +
    `A curve through them would bulge by about ${amount(sag, size)}: if one is meant, add ${DATA[data]} along it.`,
};

export const wordRemark = (remark: FitRemark): string => word(REMARKS, remark, ANY_HOST);
