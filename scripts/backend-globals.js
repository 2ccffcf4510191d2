// Adds the three exports with which src-core/backend/memory.ts moves the backend's globals to a new instance.
import binaryen from 'assemblyscript/binaryen';

const SLOT_BYTES = 16;
const TYPES = ['i32', 'i64', 'f32', 'f64', 'v128'];

/** @param bytes of an optimized module, which has no more globals than it needs */
export function withMovableGlobals(bytes, { keepNames }) {
  const module = binaryen.readBinaryWithFeatures(bytes, binaryen.Features.All);
  const globals = Array.from({ length: module.getNumGlobals() }, (_, index) =>
    binaryen.getGlobalInfo(module.getGlobalByIndex(index)),
  ).filter(({ mutable }) => mutable);
  const pointer = () => module.local.get(0, binaryen.i32);
  const saves = [];
  const restores = [];
  globals.forEach(({ name, type }, index) => {
    const { load, store } = module[TYPES.find((each) => binaryen[each] === type)];
    saves.push(store(SLOT_BYTES * index, 1, pointer(), module.global.get(name, type)));
    restores.push(module.global.set(name, load(SLOT_BYTES * index, 1, pointer())));
  });

  function addExport(name, parameters, result, body) {
    module.addFunction(name, parameters, result, [], body);
    module.addFunctionExport(name, name);
  }
  addExport('globalBytes', binaryen.none, binaryen.i32, module.i32.const(SLOT_BYTES * globals.length));
  addExport('saveGlobals', binaryen.i32, binaryen.none, module.block(null, saves));
  addExport('restoreGlobals', binaryen.i32, binaryen.none, module.block(null, restores));
  binaryen.setDebugInfo(keepNames);
  const movable = module.emitBinary();
  module.dispose();
  return movable;
}
