logic_sources += files(
  'check.c',
  'error.c',
  'file.c',
  'install.c',
  'json-read.c',
  'json-write.c',
  'number.c',
  'text.c',
)
