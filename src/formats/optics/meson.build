logic_sources += files(
  'figure.c',
  'heading.c',
  'optics-paste.c',
  'optics-table.c',
  'reading-name.c',
  'reading-store.c',
  'row-reader.c',
  'row.c',
  'section.c',
  'unit.c',
  'words.c',
)
