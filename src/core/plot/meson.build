logic_sources += files(
  'axis.c',
  'canvas.c',
  'history.c',
  'strip-chart.c',
  'svg-canvas.c',
  'time-scale.c',
  'timing-diagram.c',
  'trace-line.c',
)
