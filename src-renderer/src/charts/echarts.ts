// The few parts of ECharts that are used, in a chunk of their own.
import { LineChart } from 'echarts/charts';
import { GridComponent, MarkLineComponent, PolarComponent, TooltipComponent } from 'echarts/components';
import { use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

use([LineChart, GridComponent, MarkLineComponent, PolarComponent, TooltipComponent, SVGRenderer]);

export { init } from 'echarts/core';
