logic_sources += files(
  'png-file.c',
)
