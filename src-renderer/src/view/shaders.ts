// The colour is found for each pixel from the interpolated complex value, so phases and nulls stay sharp.
import { COLOUR_STEPS } from './colours';

export const ATTRIBUTES = ['position', 'normal', 'uv'];
export const SAMPLERS = ['colourMap', 'field'];
export const UNIFORMS = [
  'viewProjection',
  'paint',
  'style',
  'part',
  'range',
  'turn',
  'back',
  'lamp',
  'cut',
  'cells',
  'nearer',
  'dotSize',
];

/** The shader's `style`. */
export const STYLE = { line: 0, plain: 1, values: 2, slice: 3, dots: 4 };

/** On a surface `uv` carries the value; on the slice, the place in the grid. */
export const VERTEX_SHADER = `
precision highp float;
attribute vec3 position;
attribute vec3 normal;
attribute vec2 uv;
uniform mat4 viewProjection;
uniform vec3 nearer;
uniform float dotSize;
varying vec3 vPosition;
varying vec3 vNormal;
varying vec2 vValue;
varying float vSize;
void main() {
  vPosition = position;
  vNormal = normal;
  vValue = uv;
  vSize = length(uv);
  gl_PointSize = dotSize;
  gl_Position = viewProjection * vec4(position + nearer, 1.0);
}`;

export const FRAGMENT_SHADER = `
precision highp float;
uniform sampler2D colourMap;
uniform highp sampler2D field;
uniform vec4 paint;
uniform float style;
uniform float part;
uniform vec3 range; // low, high, and the amplitude of 0 dB
uniform vec2 turn; // exp(-i omega t)
uniform vec3 back;
uniform vec3 lamp;
uniform vec4 cut;
uniform vec3 cells; // columns, rows, and the least weight of samples in fluid
varying vec3 vPosition;
varying vec3 vNormal;
varying vec2 vValue;
varying float vSize;

// Between two phases a blend takes the chord, and so falls short. Away from nulls, give it the blend of the sizes.
vec2 onArc(vec2 blend, float size) {
  float share = length(blend) / max(size, 1e-30);
  return blend / mix(1.0, share, smoothstep(0.5, 0.8, share));
}

vec3 colourOf(vec2 still) {
  vec2 p = vec2(still.x * turn.x - still.y * turn.y, still.x * turn.y + still.y * turn.x);
  float value = p.x;
  if (part > 3.5) value = degrees(atan(p.y, p.x));
  else if (part > 2.5) value = 8.685889638 * log(max(length(p / range.z), 1e-18));
  else if (part > 1.5) value = length(p / range.y) * range.y;
  else if (part > 0.5) value = p.y;
  float fraction = clamp((value - range.x) / (range.y - range.x), 0.0, 1.0);
  return texture2D(colourMap, vec2(0.5, (0.5 + ${COLOUR_STEPS - 1}.0 * (1.0 - fraction)) / ${COLOUR_STEPS}.0)).rgb;
}

vec4 texel(vec2 corner) {
  vec3 value = texture2D(field, (corner + 0.5) / cells.xy).rgb;
  return vec4(value, length(value.xy));
}

void main() {
  if (dot(cut.xyz, vPosition) > cut.w) discard;
  if (style < 0.5) {
    gl_FragColor = paint;
  } else if (style > 3.5) {
    float reach = 2.0 * length(gl_PointCoord - 0.5);
    if (reach > 1.0) discard;
    gl_FragColor = vec4(colourOf(vValue) * (reach > 0.75 ? 0.75 : 1.0), 1.0);
  } else if (style > 2.5) {
    // Bilinear among the samples that lie in fluid; the third channel is 1 for those and 0 for the others.
    vec2 corner = floor(vValue);
    vec2 f = vValue - corner;
    vec4 below = mix(texel(corner), texel(corner + vec2(1.0, 0.0)), f.x);
    vec4 above = mix(texel(corner + vec2(0.0, 1.0)), texel(corner + 1.0), f.x);
    vec4 sum = mix(below, above, f.y);
    if (sum.z < cells.z) discard;
    gl_FragColor = vec4(colourOf(onArc(sum.xy, sum.w) / sum.z), 1.0);
  } else {
    vec3 n = normalize(vNormal);
    if (dot(n, back) < 0.0) n = -n;
    float light = 0.7 * max(dot(n, lamp), 0.0) + 0.3 * dot(n, back);
    float gloss = pow(max(dot(n, normalize(lamp + back)), 0.0), 48.0);
    // Values are shaded gently, so that they can still be read off the colour bar.
    vec3 colour = style < 1.5 ? paint.rgb * (0.42 + 0.66 * light) : colourOf(onArc(vValue, vSize)) * (0.66 + 0.36 * light);
    gl_FragColor = vec4(colour + (style < 1.5 ? 0.12 : 0.06) * gloss, 1.0);
  }
}`;
