// An axis in the terms of ECharts: a plain one over warped values, with the chart's own ticks.
import { axisTitle, ticksOf, tickText, unwarp, warp, type Axis } from '../../../src-core/presentation/charts/axis';
import { shortened } from '../../../src-core/presentation/text';
import type { Palette } from '../stores/shell';
import { typeset, typesetSigns } from '../text/format';

export const NAME_LENGTH = 22;

export const axisStyle = (palette: Palette) => ({
  axisLine: { show: false },
  axisTick: { show: false },
  splitLine: { lineStyle: { color: palette.line } },
});

export function tickLabel(axis: Axis, tick: number): string {
  const text = tickText(axis, tick);
  return axis.categories ? typesetSigns(shortened(text, NAME_LENGTH)) : typeset(text);
}

/** @param about how many ticks there is room for */
export function axisOption(axis: Axis, about: number, palette: Palette, nameGap: number) {
  const ticks = ticksOf(axis, about);
  const customValues = ticks.map((tick) => warp(axis, tick));
  const formatter = (place: number) => tickLabel(axis, ticks[customValues.indexOf(place)] ?? unwarp(axis, place));
  return {
    ...axisStyle(palette),
    type: 'value',
    min: warp(axis, axis.range[0]),
    max: warp(axis, axis.range[1]),
    name: axisTitle(axis),
    nameLocation: 'middle',
    nameGap,
    nameMoveOverlap: false,
    nameTextStyle: { color: palette.text, fontSize: 12 },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false, customValues },
    axisLabel: { color: palette.muted, fontSize: 11, hideOverlap: true, customValues, formatter },
  } as const;
}
