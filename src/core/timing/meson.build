logic_sources += files(
  'link.c',
  'timing.c',
)
