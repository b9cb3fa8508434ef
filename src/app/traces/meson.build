app_sources += files(
  'cairo-canvas.c',
  'capture-dialog.c',
  'plot-view.c',
  'sequence-view.c',
  'strip-view.c',
)
app_resources += [
  'ui/traces/capture-dialog.ui',
  'ui/traces/sequence-view.ui',
  'ui/traces/strip-view.ui',
  'ui/traces/style.css',
]
