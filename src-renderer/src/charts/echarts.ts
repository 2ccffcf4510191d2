// The few parts of ECharts that are used, in a chunk of their own.
import { LineChart } from 'echarts/charts';
import {
  GraphicComponent,
  GridComponent,
  LegendPlainComponent,
  MarkLineComponent,
  PolarComponent,
  TooltipComponent,
} from 'echarts/components';
import { use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

use([LineChart, GridComponent, PolarComponent, SVGRenderer]);
use([GraphicComponent, LegendPlainComponent, MarkLineComponent, TooltipComponent]);

export { init } from 'echarts/core';
