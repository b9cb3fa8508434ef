logic_sources += files(
  'check.c',
  'error.c',
  'file.c',
  'json-read.c',
  'json-write.c',
  'number.c',
  'text.c',
)
