cli_sources += files(
  'live-line.c',
  'monitor.c',
  'power.c',
  'run.c',
  'shared.c',
)
