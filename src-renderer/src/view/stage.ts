// The only module that knows Babylon. It is loaded lazily, and draws a frame only when asked.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera';
import { Ray } from '@babylonjs/core/Culling/ray.core';
import { Constants } from '@babylonjs/core/Engines/constants';
import { Engine } from '@babylonjs/core/Engines/engine';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture';
import { Color4 } from '@babylonjs/core/Maths/math.color';
import { Vector2, Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector';
import { Mesh } from '@babylonjs/core/Meshes/mesh';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData';
import { Logger } from '@babylonjs/core/Misc/logger';
import { Scene } from '@babylonjs/core/scene';
import type { Vector } from '../../../src-core/base/values';
import { add, distance, normalize, scale } from '../../../src-core/base/vector';
import type { Palette } from '../stores/shell';
import { COLOUR_STEPS, PARTS, colourStrip } from './colours';
import type { Reading, SceneModel } from './model';
import type { Projection } from './orbit';
import { piecesOf, type Piece } from './pieces';
import { ATTRIBUTES, FRAGMENT_SHADER, SAMPLERS, STYLE, UNIFORMS, VERTEX_SHADER } from './shaders';

/** The eye's distance from the target, in radii of the scene. */
const EYE_DISTANCE = 12;
/** Lines and dots on a surface are moved this many radii towards the eye. */
const LIFTS = { [STYLE.line]: 0.004, [STYLE.dots]: 0.02 };

const NO_CUT = new Vector4(0, 0, 0, 1);

export class Stage {
  private readonly engine: Engine;
  private readonly scene: Scene;
  private readonly camera: TargetCamera;
  private readonly colourMap: RawTexture;
  private field: RawTexture;
  private model?: SceneModel;
  private drawn: { piece: Piece; mesh: Mesh; material: ShaderMaterial }[] = [];

  /** Throws where there is no WebGL. `onRestored` must draw again after the system took the context away. */
  constructor(canvas: HTMLCanvasElement, onRestored: () => void) {
    Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;
    this.engine = new Engine(canvas, true, { stencil: false, alpha: false, doNotHandleTouchAction: true });
    this.engine.onContextRestoredObservable.add(onRestored);
    this.scene = new Scene(this.engine);
    this.scene.detachControl();
    this.scene.useRightHandedSystem = true;
    this.camera = new TargetCamera('eye', Vector3.Zero(), this.scene);
    this.camera.mode = TargetCamera.ORTHOGRAPHIC_CAMERA;
    this.colourMap = this.texture(new Uint8Array(4 * COLOUR_STEPS), 1, COLOUR_STEPS);
    this.field = this.texture(new Uint8Array(4), 1, 1);
  }

  /** Pieces that have not changed keep their buffers. */
  show(model: SceneModel): void {
    const { slice, scale } = model;
    if (scale && scale.map !== this.model?.scale?.map)
      this.colourMap.update(new Uint8Array(colourStrip(scale.map).getImageData(0, 0, 1, COLOUR_STEPS).data));
    if (slice && slice.values !== this.model?.slice?.values) {
      const texels = new Float32Array(2 * slice.values.length);
      for (let i = 0; i < slice.values.length; i += 2)
        if (Number.isFinite(slice.values[i] + slice.values[i + 1]))
          texels.set([slice.values[i], slice.values[i + 1], 1], 2 * i);
      this.field.dispose();
      this.field = this.texture(texels, slice.columns, slice.rows);
    }
    this.model = model;
    const former = new Set(this.drawn);
    this.drawn = piecesOf(model).map((piece) => {
      const same = [...former].find((old) => piece.madeOf.every((part, i) => part === old.piece.madeOf[i]));
      if (same) former.delete(same);
      return { ...(same ?? this.build(piece)), piece };
    });
    for (const { mesh, material } of former) {
      mesh.dispose();
      material.dispose();
    }
  }

  /** `phase` is ωt. False while the shader is still compiling: ask again. */
  draw(view: Projection, palette: Palette, phase: number): boolean {
    if (!this.model) return false;
    const { bounds, scale: colours, slice } = this.model;
    this.aim(view, bounds.radius);
    this.scene.clearColor = Color4.FromHexString(`${palette.ground}ff`);
    const lamp = normalize(add(view.back, add(scale(view.up, 0.7), scale(view.right, -0.45))));
    for (const { piece, material } of this.drawn) {
      const { colour, opacity = 1, style, lift = 0, dotSize = 1 } = piece;
      material
        .setColor4(
          'paint',
          Color4.FromHexString(`${colour in palette ? palette[colour as keyof Palette] : colour}ff`).multiplyByFloats(
            1,
            1,
            1,
            opacity,
          ),
        )
        .setFloat('style', style)
        .setFloat('part', Object.keys(PARTS).indexOf(colours?.part ?? 'real'))
        .setVector3('range', new Vector3(colours?.low, colours?.high, colours?.quantity.reference))
        .setVector2('turn', new Vector2(Math.cos(phase), -Math.sin(phase)))
        .setVector3('back', new Vector3(...view.back))
        .setVector3('lamp', new Vector3(...lamp))
        .setVector3('nearer', new Vector3(...scale(view.back, lift + (LIFTS[style] ?? 0) * bounds.radius)))
        .setFloat('dotSize', dotSize * devicePixelRatio)
        .setVector4('cut', this.cutOf(piece, view))
        .setVector3('cells', new Vector3(slice?.columns, slice?.rows, slice?.walled ? 0.5 : 1e-3))
        .setTexture('colourMap', this.colourMap)
        .setTexture('field', this.field);
    }
    if (!this.drawn.every(({ mesh, material }) => !mesh.geometry || material.isReady(mesh))) return false;
    this.engine.beginFrame();
    this.scene.render();
    this.engine.endFrame();
    return true;
  }

  /** The nearest thing on show at a pixel. */
  read(view: Projection, x: number, y: number): Reading | undefined {
    const eye = add(view.toSpace(x, y), scale(view.back, EYE_DISTANCE * (this.model?.bounds.radius ?? 1)));
    const ray = new Ray(new Vector3(...eye), new Vector3(...scale(view.back, -1)));
    const readings = this.drawn.flatMap(({ piece, mesh }) => {
      if (!piece.read) return [];
      const cut = this.cutOf(piece, view);
      const hit = mesh.intersects(ray, false, ({ x, y, z }) => cut.x * x + cut.y * y + cut.z * z <= cut.w);
      const uv = hit.hit && hit.getTextureCoordinates();
      return (uv && hit.pickedPoint && piece.read(hit.pickedPoint.asArray() as Vector, [uv.x, uv.y])) || [];
    });
    return readings.sort((a, b) => distance(a.point, eye) - distance(b.point, eye))[0];
  }

  dispose(): void {
    this.engine.dispose();
  }

  private aim({ target, back, up, width, height, metresPerPixel }: Projection, radius: number): void {
    const { camera } = this;
    this.engine.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    camera.position.set(...add(target, scale(back, EYE_DISTANCE * radius)));
    camera.upVector.set(...up);
    camera.setTarget(new Vector3(...target));
    camera.minZ = 0;
    camera.maxZ = 2 * EYE_DISTANCE * radius;
    camera.orthoRight = (metresPerPixel * width) / 2;
    camera.orthoLeft = -camera.orthoRight;
    camera.orthoTop = (metresPerPixel * height) / 2;
    camera.orthoBottom = -camera.orthoTop;
  }

  /** Points with xyz · p > w are cut away. */
  private cutOf({ open }: Piece, { back }: Projection): Vector4 {
    const cut = this.model?.cut;
    if (!open || !cut) return NO_CUT;
    const side = back[cut.axis] < 0 ? -1 : 1;
    return Vector4.FromArray([0, 0, 0, side * cut.at].with(cut.axis, side));
  }

  private build(piece: Piece): { mesh: Mesh; material: ShaderMaterial } {
    const { positions, indices, normals, uvs } = piece.geometry();
    const count = positions.length / 3;
    const mesh = new Mesh('piece', this.scene);
    mesh.alwaysSelectAsActiveMesh = true;
    mesh.setEnabled(count > 0);
    if (count)
      Object.assign(new VertexData(), {
        positions,
        indices: indices ?? Uint32Array.from({ length: count }, (_, vertex) => vertex),
        normals: normals ?? new Float32Array(3 * count),
        uvs: uvs ?? new Float32Array(2 * count),
      }).applyToMesh(mesh);
    const source = { vertexSource: VERTEX_SHADER, fragmentSource: FRAGMENT_SHADER, spectorName: 'field' };
    const options = {
      attributes: [...ATTRIBUTES],
      uniforms: [...UNIFORMS],
      samplers: [...SAMPLERS],
      needAlphaBlending: piece.style === STYLE.line,
    };
    const material = new ShaderMaterial('piece', this.scene, source, options);
    material.backFaceCulling = false;
    if (piece.style === STYLE.line) material.fillMode = Constants.MATERIAL_LineListDrawMode;
    if (piece.style === STYLE.dots) material.fillMode = Constants.MATERIAL_PointListDrawMode;
    mesh.material = material;
    return { mesh, material };
  }

  private texture(texels: Uint8Array | Float32Array, width: number, height: number): RawTexture {
    const type = texels instanceof Float32Array ? Constants.TEXTURETYPE_FLOAT : Constants.TEXTURETYPE_UNSIGNED_BYTE;
    return RawTexture.CreateRGBATexture(
      texels,
      width,
      height,
      this.scene,
      false,
      false,
      Constants.TEXTURE_NEAREST_SAMPLINGMODE,
      type,
    );
  }
}
