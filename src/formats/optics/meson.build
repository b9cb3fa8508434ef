logic_sources += files(
  'figure.c',
  'optics-paste.c',
  'optics-table.c',
  'reading-name.c',
)
