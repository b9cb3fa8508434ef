logic_sources += files(
  'panel-contradictions.c',
  'panel-fields.c',
  'panel-library.c',
  'panel-read.c',
  'panel-search.c',
  'panel.c',
)
