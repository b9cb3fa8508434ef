cli_sources += files(
  'device-options.c',
  'live-line.c',
  'monitor.c',
  'power.c',
  'run.c',
  'shared.c',
  'stop-signals.c',
)
