logic_sources += files(
  'figure.c',
  'link-check.c',
  'link.c',
  'mistake.c',
  'timing-check.c',
  'timing-limits.c',
  'timing.c',
)
